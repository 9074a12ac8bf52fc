// Compiles a grammar's JSON text, and gives each error and warning its line and column.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { quote, suggest } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import { type Grammar, LineIndex, type Location, type Tokenizer } from "../index.js";
import { registry, shippedLanguage } from "../languages/registry.js";
import { MAX_EMBEDDING } from "../scan/tokenizer.js";
import { compileAll } from "./errors.js";
import { Failure, failures } from "./failure.js";

export interface Loaded {
  readonly tokenizer: Tokenizer;
  /** Absent for a tokenizer that came compiled. */
  readonly grammar?: Grammar;
  /** Each starts with its place. */
  readonly warnings: readonly string[];
}

const SYNTAX: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is no JSON value. Keys and strings go in double quotes, and a pattern is { "source": "…" }',
  PropertyNameExpected: "expected a key in double quotes. No comma may follow the last one",
  ValueExpected: "expected a value. No comma may follow the last one",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma before this",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "there is more after the grammar's end",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "the string is not closed on its line",
  InvalidEscapeCharacter: "the string has an unknown escape. Double a pattern's backslashes, as in \\\\d",
  InvalidUnicode: "\\u needs four hexadecimal digits. Double a pattern's backslashes, as in \\\\u{e9}",
  InvalidCharacter: "the string holds a control character. Write it as an escape, such as \\t",
};

export async function compileJson(text: string, name: string): Promise<Loaded> {
  const lines = new LineIndex(text);
  const place = (offset = 0): string => {
    const { line, column } = lines.positionAt(offset);
    return `${name}:${line}:${column}`;
  };
  if (text.trim() === "") throw new Failure(`${name} is empty. A grammar is a JSON object with "rules".`);

  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    throw error instanceof RangeError ? new Failure(`${name}: the JSON is nested too deeply`) : error;
  }
  if (!root || errors.length > 0) {
    const [{ error, offset }] = errors;
    const cause = text.startsWith("```", offset) ? "remove the Markdown fence" : SYNTAX[printParseErrorCode(error)];
    throw new Failure(`${place(offset)}: invalid JSON: ${cause ?? "this is malformed"}.`);
  }
  const warnings = [...repeatedKeys(root)].map(
    (key) => `${place(key.offset)}: warning: the key ${quote(key.value)} comes again, and only the last one counts.`,
  );

  const faults: { offset: number; message: string }[] = [];

  // Embedded grammars are compiled one by one, since a Location does not say which of them it is in.
  async function build(grammar: unknown, node: Node, depth: number): Promise<Tokenizer> {
    if (depth > MAX_EMBEDDING) {
      throw new Failure(`${place(node.offset)}: languages are embedded more than ${MAX_EMBEDDING} deep`);
    }
    if (isObject(grammar) && Array.isArray(grammar.languages)) {
      const languages: Tokenizer[] = [];
      for (const [index, item] of member(node, "languages")!.children!.entries()) {
        languages.push(await (item.type === "string" ? named(item) : build(grammar.languages[index], item, depth + 1)));
      }
      grammar = { ...grammar, languages };
    }
    const host = member(node, "host");
    if (isObject(grammar) && (host?.type === "string" || host?.type === "object")) {
      grammar = {
        ...grammar,
        host: await (host.type === "string" ? named(host) : build(grammar.host, host, depth + 1)),
      };
    }
    try {
      const { tokenizer, errors } = compileAll(grammar);
      for (const { location, message } of errors)
        faults.push({ offset: culprit(nodeAt(node, location), message).offset, message });
      for (const { location, message } of tokenizer.warnings) {
        warnings.push(`${place(nodeAt(node, location).offset)}: warning: ${message}`);
      }
      return tokenizer;
    } catch (error) {
      throw error instanceof RangeError ? new Failure(`${place(node.offset)}: ${error.message}`) : error;
    }
  }

  async function named({ value, offset }: Node): Promise<Tokenizer> {
    const language = shippedLanguage(value);
    if (language) return language.load();
    const names = registry.map(({ name }) => name);
    faults.push({ offset, message: `no language ${quote(value)} is shipped. ${suggest(value, names, "languages")}` });
    return compileAll({ name: value, rules: [] }).tokenizer;
  }

  const grammar = JSON.parse(text);
  const tokenizer = await build(grammar, root, 0);
  if (faults.length === 0) return { tokenizer, grammar, warnings };
  throw failures(
    faults.sort((a, b) => a.offset - b.offset).map(({ offset, message }) => `${place(offset)}: ${message}`),
  );
}

function member(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== "object") return undefined;
  return node.children!.findLast(({ children }) => children![0].value === key)?.children![1];
}

/** The node and all below it, the shallowest first. */
function descendants(node: Node): Node[] {
  const nodes = [node];
  for (const { children = [] } of nodes) for (const child of children) nodes.push(child);
  return nodes;
}

/** The keys that a later one of the same object overrides. */
function* repeatedKeys(root: Node): Generator<Node> {
  for (const { type, children } of descendants(root)) {
    if (type !== "object") continue;
    const seen = new Map<string, Node>();
    for (const property of children!) {
      const [key] = property.children!;
      if (seen.has(key.value)) yield seen.get(key.value)!;
      seen.set(key.value, key);
    }
  }
}

function nodeAt(grammar: Node, { grammar: name, mode, rule = [] }: Location): Node {
  if (mode === undefined) return (name.endsWith(", editor") && member(grammar, "editor")) || grammar;
  let list = member(member(grammar, "modes"), mode) ?? member(grammar, "rules");
  let node = list ?? grammar;
  for (const number of rule) {
    node = list?.children?.[number - 1] ?? node;
    list = member(node, "rules");
  }
  return node;
}

/** The key or name that a message quotes, or the pattern that it underlines. Failing that, the node itself. */
function culprit(node: Node, message: string): Node {
  if (/^ +\^+$/m.test(message)) return member(node, "match") ?? node;
  const [, key, name, typed] =
    /: (?:unknown key (".*")$|there is no \w+ (".*")$|("\w+") must be )/m.exec(message) ?? [];
  const fits = (string: Node): boolean => {
    const { type, children } = string.parent!;
    const isKey = type === "property" && children![0] === string;
    if (quote(string.value) !== (isKey ? (key ?? typed) : name)) return false;
    return isKey || type !== "property" || /^(push|next|queue|include|inside|embed)$/.test(children![0].value);
  };
  return descendants(node).find((other) => other !== node && other.type === "string" && fits(other)) ?? node;
}
