import { describe, printable, quote } from "../grammar/error.js";
import { type Decision, explain as explainAt, type ExplainedRule, type Explanation } from "../index.js";
import type { Grammar, LostRule, Tokenizer } from "../index.js";
import { shippedLanguage } from "../languages/registry.js";
import { lineStarts } from "../retokenize/lines.js";
import type { Options } from "./arguments.js";
import { Failure, UsageError } from "./failure.js";
import { loadGrammar } from "./grammar.js";
import { nameOf, readText, STANDARD } from "./input.js";
import { write } from "./output.js";
import { openSource, type Source } from "./source.js";
import { requireNative } from "./textmate.js";

const LONGEST_PATTERN = 100;

const REASONS: Record<LostRule["reason"], string> = {
  "no match": "does not match",
  shorter: "is shorter",
  tie: "ties, and the earlier rule wins",
  wins: 'yields to a rule with "wins"',
  inside: 'fails its "inside"',
};

function ruleText(rule: ExplainedRule): string {
  const { pattern } = rule;
  return `${describe(rule)}: ${pattern.length > LONGEST_PATTERN ? `${pattern.slice(0, LONGEST_PATTERN)}…` : pattern}`;
}

function modesText({ modes }: Decision): string {
  const named = modes.map(({ language, mode, capture }, index) => {
    return `${modes[index - 1]?.language === language ? "" : `${language}: `}${mode}${capture && ` ${quote(capture)}`}`;
  });
  return named.join(" > ");
}

function winnerText({ rule, text }: Decision): string {
  return rule
    ? ruleText(rule)
    : text
      ? "unknown: a saved tokenizer has no patterns or names. Give its grammar"
      : "none";
}

function report(explanation: Explanation, text: string, all: boolean): string {
  const { token, within, group, circular, lost = [] } = explanation;
  const rows = [
    ["token", `${quote(text.slice(token.from, token.to))}, ${token.from} to ${token.to}`],
    ["role", [...(token.outer ?? []), token.role].join(" > ")],
  ];
  for (const decision of [...within, explanation]) {
    for (const rescan of decision.rescans) rows.push(["rescan", `in ${modesText(rescan)}, by ${winnerText(rescan)}`]);
    if (decision !== explanation) rows.push(["within", `${quote(decision.text)} of ${winnerText(decision)}`]);
  }
  rows.push(["modes", modesText(explanation)]);
  rows.push(["rule", circular ? "none: the rescans go round in a circle" : winnerText(explanation)]);
  if (explanation.text) rows.push(["match", quote(explanation.text)]);
  if (group) rows.push(["group", group]);
  const shown = lost.filter((rule) => all || rule.text);
  for (const rule of shown) {
    rows.push(["lost", ruleText(rule)], ["", `  ${rule.text ? quote(rule.text) : "it"} ${REASONS[rule.reason]}`]);
  }
  const rest = lost.length - shown.length;
  if (rest > 0) rows.push(["no match", `${rest} ${rest === 1 ? "rule" : "rules"}; --all lists them`]);
  return rows.map(([label, value]) => `${label.padEnd(10)}${printable(value)}\n`).join("");
}

async function open(file: string, options: Options): Promise<Source & { grammar?: Grammar }> {
  const { grammar, language, encoding } = options;
  // `openSource` also refuses the options that exclude each other.
  if (grammar === undefined || language !== undefined || (grammar === STANDARD && file === STANDARD)) {
    return openSource(file, options, () => {});
  }
  return { ...(await loadGrammar(grammar, undefined)), chunks: readText(file, { encoding, progress: () => {} }) };
}

/** The grammars of the shipped languages that a tokenizer is or holds. */
async function shippedGrammars(tokenizer: Tokenizer): Promise<Grammar[]> {
  const all = new Set([tokenizer]);
  for (const { languages, host } of all) for (const inner of host ? [...languages, host] : languages) all.add(inner);
  const modules = await Promise.all([...all].flatMap(({ name }) => shippedLanguage(name)?.module() ?? []));
  // A saved tokenizer may share no more than its name and shape with a shipped one.
  return modules.filter((module) => all.has(module.tokenizer)).map(({ grammar }) => grammar);
}

function offsetOf(text: string, line: number, column: number, file: string): number {
  const starts = [0, ...lineStarts(text)].filter((start) => start < text.length);
  if (line > starts.length) throw new Failure(`${nameOf(file)} has no line ${line}: it has ${starts.length}`);
  const length = (starts[line] ?? text.length) - starts[line - 1];
  if (column > length) throw new Failure(`line ${line} of ${nameOf(file)} has no column ${column}: it has ${length}`);
  return starts[line - 1] + column - 1;
}

export async function explain(file: string, options: Options): Promise<void> {
  const at = /^([1-9]\d*):([1-9]\d*)$/.exec(options.at ?? "");
  if (!at) throw new UsageError("give the position as --at LINE:COLUMN, both counted from 1");
  const { tokenizer, grammar, chunks } = await open(file, options);
  requireNative(tokenizer, "explain");
  let text = "";
  for await (const chunk of chunks) text += chunk;
  const grammars = [...(grammar ? [grammar] : []), ...(await shippedGrammars(tokenizer))];
  const explanation = explainAt(tokenizer, text, offsetOf(text, +at[1], +at[2], file), { grammars });
  await write(undefined, [report(explanation, text, !!options.all)]);
}
