// The oracle of TypeScript, JSX and TSX: the parser, since the scanner alone cannot know what `/`, `<` or `}` starts.
import ts from "typescript";
import type { Span } from "./types.js";

const { SyntaxKind } = ts;

/** How many characters at each end of a string token are the `}` and `${` of a hole. */
const STRINGS = new Map([
  [SyntaxKind.StringLiteral, [0, 0]],
  [SyntaxKind.NoSubstitutionTemplateLiteral, [0, 0]],
  [SyntaxKind.TemplateHead, [0, 2]],
  [SyntaxKind.TemplateMiddle, [1, 2]],
  [SyntaxKind.TemplateTail, [1, 0]],
]);

type Judged = Pick<Span, "kind" | "maybe">;

const DECLARATIONS = new Set([
  ...[SyntaxKind.VariableDeclaration, SyntaxKind.Parameter, SyntaxKind.BindingElement, SyntaxKind.EnumMember],
  ...[SyntaxKind.FunctionDeclaration, SyntaxKind.FunctionExpression, SyntaxKind.ModuleDeclaration],
  ...[
    SyntaxKind.ImportClause,
    SyntaxKind.ImportSpecifier,
    SyntaxKind.NamespaceImport,
    SyntaxKind.ImportEqualsDeclaration,
  ],
  ...[SyntaxKind.MethodDeclaration, SyntaxKind.MethodSignature, SyntaxKind.GetAccessor, SyntaxKind.SetAccessor],
  ...[
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.PropertySignature,
    SyntaxKind.PropertyAssignment,
    SyntaxKind.NamedTupleMember,
  ],
]);
const TYPE_DECLARATIONS = new Set([
  ...[SyntaxKind.ClassDeclaration, SyntaxKind.ClassExpression, SyntaxKind.InterfaceDeclaration],
  ...[SyntaxKind.TypeAliasDeclaration, SyntaxKind.EnumDeclaration, SyntaxKind.TypeParameter],
]);
const KEYWORD_TYPES = /^(any|bigint|boolean|never|number|object|string|symbol|undefined|unknown|void)$/;

function aspectsOf(node: ts.Node, typed: boolean): Judged[] {
  const { kind, parent } = node;
  if (kind === SyntaxKind.NumericLiteral || kind === SyntaxKind.BigIntLiteral) return [{ kind: "number" }];
  if (kind === SyntaxKind.ConstructorKeyword) return typed ? [{ kind: "declared" }] : [];
  if (kind >= SyntaxKind.FirstKeyword && kind <= SyntaxKind.LastKeyword)
    return [{ kind: KEYWORD_TYPES.test(node.getText()) && !ts.isVoidExpression(parent) ? "type" : "keyword" }];
  // A star that makes a generator or imports everything, and the marks of optional members, count as modifiers or not.
  if (!ts.isMemberName(node))
    return (/^[*?!]$/.test(node.getText()) && !ts.isExpression(parent)) || ts.isFunctionExpression(parent)
      ? [{ kind: "keyword", maybe: true }]
      : [];
  // The parser has identifiers for the words in `as const`, `(this: T)` and `{ default as a }`.
  if (
    /^(const|this)$/.test(node.text) &&
    (ts.isTypeNode(parent) || ts.isParameter(parent) || ts.isQualifiedName(parent))
  )
    return [{ kind: "keyword" }];
  if (node.text === "default" && (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)))
    return [{ kind: "keyword" }];
  if (!typed) return [];

  if ((parent as ts.NamedDeclaration).name === node) {
    if (DECLARATIONS.has(parent.kind)) return [{ kind: "declared" }];
    if (TYPE_DECLARATIONS.has(parent.kind)) return [{ kind: "declared" }, { kind: "type" }];
  }
  let whole: ts.Node = node;
  while (ts.isQualifiedName(whole.parent) || ts.isPropertyAccessExpression(whole.parent)) whole = whole.parent;
  const user = whole.parent;
  const heritage = ts.isExpressionWithTypeArguments(user) && ts.isHeritageClause(user.parent);
  // What follows `new` or a class's `extends` is a value, and what precedes a dot a namespace or a type.
  if ((ts.isNewExpression(user) && user.expression === whole) || (heritage && !ts.isPartOfTypeNode(user)))
    return [{ kind: "type", maybe: true }];
  if (heritage || ts.isTypeReferenceNode(user) || ts.isImportTypeNode(user))
    return [{ kind: "type", maybe: whole.end !== node.end }];
  return [];
}

/** Undefined if the text has a syntax error. */
export function typescriptSpans(text: string, extension: "ts" | "tsx" | "jsx"): Span[] | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(`sample.${extension}`, text, options, true);
  if ((file as ts.SourceFile & { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;

  const spans: Span[] = [];
  const trivia = ts.createScanner(ts.ScriptTarget.Latest, false);
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === SyntaxKind.JsxText || ts.isJSDoc(node)) continue;
    if (!ts.isToken(node)) {
      for (const child of node.getChildren(file)) pending.push(child);
      continue;
    }
    const from = node.getStart(file);
    trivia.setText(text, node.pos, from - node.pos);
    for (let kind = trivia.scan(); kind !== SyntaxKind.EndOfFileToken; kind = trivia.scan()) {
      if (kind === SyntaxKind.WhitespaceTrivia || kind === SyntaxKind.NewLineTrivia) continue;
      spans.push({ kind: "comment", from: trivia.getTokenStart(), to: trivia.getTokenEnd() });
    }
    const hole = STRINGS.get(node.kind);
    if (hole) spans.push({ kind: "string", from: from + hole[0], to: node.end - hole[1] });
    else if (node.kind === SyntaxKind.RegularExpressionLiteral) spans.push({ kind: "regexp", from, to: node.end });
    else for (const aspect of aspectsOf(node, extension !== "jsx")) spans.push({ ...aspect, from, to: node.end });
  }
  return spans;
}
