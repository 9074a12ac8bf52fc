// Runs the examples of a Markdown page. The conventions are in docs/development.md.

import { compileFunction } from "node:vm";
import ts from "typescript";
import { expect } from "vitest";

const FENCE = /^ *(`{3,})(?:js|javascript|ts|typescript)\b(.*)\n([^]*?)^ *\1 *$/gm;
const CLAIM = /^\s*\/\/ (=>|throws) ?(.*(?:\n *\/\/ {2}.*|\n *\/\/ [\]}].*)*)/;

export function examplesOf(markdown: string) {
  const page = markdown.replaceAll("\r\n", "\n");
  return [...page.matchAll(FENCE)].map((match) => ({
    code: match[3],
    line: page.slice(0, match.index).split("\n").length,
    isFragment: match[2].trim() === "fragment",
  }));
}

function toJavaScript(code: string) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
  const { outputText, diagnostics } = ts.transpileModule(code, { compilerOptions, reportDiagnostics: true });
  if (diagnostics?.length) throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
  return outputText;
}

function asDynamicImport({ importClause, moduleSpecifier }: ts.ImportDeclaration) {
  if (importClause?.isTypeOnly) return "";
  const load = `await $load(${moduleSpecifier.getText()});`;
  const { name, namedBindings } = importClause ?? {};
  const declarations = name ? [`{ default: ${name.text} }`] : [];
  if (namedBindings && ts.isNamespaceImport(namedBindings)) declarations.push(namedBindings.name.text);
  else if (namedBindings) {
    const names = namedBindings.elements.filter((element) => !element.isTypeOnly);
    declarations.push(`{ ${names.map((element) => element.getText().replace(" as ", ": ")).join(", ")} }`);
  }
  return declarations.map((declaration) => `const ${declaration} = ${load}`).join(" ") || load;
}

function asAssertion(statement: ts.Statement, code: string, kind: string, claimed: string) {
  if (kind === "throws") {
    return `await $expect(async () => { ${code} }).rejects.toThrow(${JSON.stringify(claimed.split("\n")[0] || undefined)});`;
  }
  const equals = (actual: ts.Node) => `$expect(${actual.getText()}).toEqual(${claimed.replace(/^ *\/\//gm, "")}\n);`;
  if (ts.isVariableStatement(statement)) return `${code}; ${equals(statement.declarationList.declarations[0].name)}`;
  if (!ts.isExpressionStatement(statement)) throw new Error("`// =>` must follow an expression or a declaration");
  const { expression } = statement;
  const isLog = ts.isCallExpression(expression) && expression.expression.getText() === "console.log";
  return equals(isLog ? expression.arguments[0] : expression);
}

/** An example as statements that can stand in a block, with its claims turned into assertions. */
function instrument(example: string) {
  let claims = 0;
  const statements = ts.createSourceFile("example.ts", example, ts.ScriptTarget.Latest, true).statements.map((node) => {
    if (ts.isImportDeclaration(node)) return asDynamicImport(node);
    const code = node.getText().replace(/^export (default )?/, "");
    const claim = CLAIM.exec(example.slice(node.end));
    if (!claim) return code;
    claims++;
    return asAssertion(node, code, claim[1], claim[2]);
  });
  if (claims !== (example.match(/\/\/ (=>|throws)/g)?.length ?? 0)) {
    throw new Error("`// =>` and `// throws` are checked only right after a top-level statement");
  }
  return statements.join(";\n");
}

/** A module that, as with a static import, refuses a name that it does not export. */
async function load(specifier: string) {
  const module = await import(/* @vite-ignore */ specifier);
  return new Proxy(
    { ...module },
    {
      get(exports, name: string) {
        if (name in exports || name === "then") return exports[name];
        throw new Error(`"${specifier}" does not export ${name}`);
      },
    },
  );
}

export async function runExamples(file: string, markdown: string) {
  const position = { line: 0 };
  try {
    // Each example is a block inside the one before, so it sees earlier declarations and may shadow them.
    const blocks = examplesOf(markdown).flatMap(({ code, line, isFragment }) => {
      position.line = line;
      if (isFragment) return [];
      toJavaScript(code);
      return `{ $position.line = ${line};\n${instrument(code)}\n`;
    });
    const body = toJavaScript(`async function page() ${blocks.join("") || "{"}${"}".repeat(blocks.length || 1)}`);
    await compileFunction(`${body}\nreturn page();`, ["$load", "$expect", "$position"])(load, expect, position);
  } catch (error: any) {
    error.message = `${file}, example at line ${position.line}: ${error.message}`;
    throw error;
  }
}
