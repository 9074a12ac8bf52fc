import { createRequire } from "node:module";
import { debianFiles, read } from "../files.js";
import type { Sample, Span, Subject } from "../types.js";

/** Where the reserved words of compound commands stand. */
const KEYWORDS = [
  "Position",
  "ThenPos",
  "FiPos",
  "WhilePos",
  "ForPos",
  "InPos",
  "DoPos",
  "DonePos",
  "Case",
  "In",
  "Esac",
] as const;

/** Words that the parser takes for commands or does not place, and that may have a keyword's colour. */
const BUILTINS =
  /\b(?:break|continue|declare|exit|export|function|in|local|readonly|return|time|typeset|true|false)\b/g;

interface Node extends Partial<Record<(typeof KEYWORDS)[number], { Offset(): number; IsValid(): boolean }>> {
  Pos(): { Offset(): number };
  End(): { Offset(): number };
  /** Of a redirection: its word, and the body if it is a here-document. */
  readonly Word: Node;
  readonly Hdoc: Node | null;
  readonly OpPos: { Offset(): number };
  readonly Comments?: readonly Node[];
  readonly Last?: readonly Node[];
}

interface Syntax {
  NewParser(option: unknown): { Parse(text: string, name: string): Node };
  KeepComments(keep: boolean): unknown;
  NodeType(node: Node): string;
  Walk(node: Node, visit: (node: Node | null) => boolean): void;
}

const KINDS: Record<string, Span["kind"] | undefined> = {
  Comment: "comment",
  SglQuoted: "string",
  DblQuoted: "string",
  CmdSubst: "code",
  ArithmExp: "code",
  ParamExp: "code",
};

function spansOf(syntax: Syntax, text: string): Span[] | undefined {
  let file: Node;
  try {
    file = syntax.NewParser(syntax.KeepComments(true)).Parse(text, "sample");
  } catch {
    return undefined;
  }
  const bytes = Buffer.from(text);
  const position = (offset: number): number =>
    bytes.length === text.length ? offset : bytes.toString("utf8", 0, offset).length;
  const spanOf = (kind: Span["kind"], node: Node): Span => ({
    kind,
    from: position(node.Pos().Offset()),
    to: position(node.End().Offset()),
  });

  const spans: Span[] = Array.from(text.matchAll(BUILTINS), ({ index, 0: word }) => ({
    kind: "keyword",
    from: index,
    to: index + word.length,
    maybe: true,
  }));
  syntax.Walk(file, (node) => {
    if (!node) return true;
    const type = syntax.NodeType(node);
    // The walk passes over some of the comments that these nodes hold.
    if (type === "CaseItem" || type === "Stmt" || type === "IfClause") {
      const comments = type === "IfClause" ? node.Last : node.Comments;
      for (const comment of comments ?? []) spans.push(spanOf("comment", comment));
    }
    if (type === "IfClause" || type === "WhileClause" || type === "ForClause" || type === "CaseClause") {
      for (const place of KEYWORDS.map((key) => node[key]).filter((place) => place?.IsValid())) {
        const from = position(place!.Offset());
        spans.push({ kind: "keyword", from, to: from + /^[a-z]*/.exec(text.slice(from, from + 8))![0].length });
      }
    }
    const kind = KINDS[type];
    if (kind) {
      const span = spanOf(kind, node);
      spans.push(span);
      const word = type === "ParamExp" && /^\$\{[#!]?(?:\w+|.)(?:\[.*?\])?[^}]/.exec(text.slice(span.from, span.to));
      if (word) spans.push({ kind: "unchecked", from: span.from + word[0].length, to: span.to - 1 });
    } else if (type === "Redirect" && /^<<(?!<)/.test(text.slice(position(node.OpPos.Offset())))) {
      spans.push(spanOf("string", node.Word));
      if (node.Hdoc) spans.push(spanOf("string", node.Hdoc));
    }
    return true;
  });
  return spans;
}

const GIT_SCRIPTS =
  /\/git-core\/git-(?:filter|merge-|mergetool|submodule$|web|request|quilt)|\/completions\/|\.sample$/;
const isShell = ({ name, text }: Sample): boolean => /^#! ?\/bin\/(?:ba)?sh/.test(text) || name.includes("completions");

export const subject: Subject = {
  oracle: "mvdan-sh",
  source: "Git, Automake, bash-completion",
  debian: { files: ["git", "automake", "bash-completion"] },
  samples: () => [
    ...read([...debianFiles("git", GIT_SCRIPTS), ...debianFiles("automake", /\/automake-[\d.]+\/[\w.-]+$/)]).filter(
      isShell,
    ),
    ...read(debianFiles("bash-completion", /^\/usr\/share\/bash-completion\//), 800_000),
  ],
  spans(samples) {
    const { syntax } = createRequire(import.meta.url)("mvdan-sh") as { syntax: Syntax };
    return samples.map(({ text }) => spansOf(syntax, text));
  },
  conventions:
    "A here-document and its delimiters count as a string, and expansions as code. Plain text after the operator of `${name:-text}` is unchecked: it is coloured as a string only within one.",
  limits: [
    "A line break within a `$(…)` that opens after a `<<` on the same line starts the here-document's body.",
    'A partly quoted delimiter such as `E"O"F` is ended by any one-word line that starts with its first piece.',
    "A backtick in quotes does not end a substitution in backticks.",
    "zsh is read as bash.",
  ],
  delimiters: [
    ..."\"'`\\#$(){}; \n",
    "$(",
    "${",
    "$((",
    "))",
    "$'",
    "<<A",
    "<<-'B'",
    "\nA\n",
    "\nB\n",
    "case x in ",
    ";;",
    " esac",
    "[[ ",
    "a=(",
  ],
};
