import { modesOf } from "../grammar/carried.js";
import { printable } from "../grammar/error.js";
import { type Rule, statistics } from "../index.js";
import { ownTokenizer } from "../scan/tokenizer.js";
import type { Options } from "./arguments.js";
import { Failure, forEach } from "./failure.js";
import { loadGrammar } from "./grammar.js";
import { nameOf } from "./input.js";
import type { Loaded } from "./json-grammar.js";
import { write } from "./output.js";
import { counted } from "./terminal.js";
import { isTextMate, requireNative } from "./textmate.js";

export async function check(sources: readonly string[], { encoding, strict, names }: Options): Promise<void> {
  const failed = await forEach(sources, async (source) => {
    const loaded = await loadGrammar(source, encoding);
    const doubts = counted(loaded.warnings.length, "warning");
    if (strict && loaded.warnings.length > 0)
      throw new Failure(`${nameOf(source)}: ${doubts}, and --strict allows none`);
    if (names) requireNative(loaded.tokenizer, "--names");
    const size = sizeOf(loaded);
    const lines = [`${nameOf(source)}: ok, ${doubts}, ${size}`, ...(names ? namesOf(loaded) : [])];
    await write(undefined, [lines.map((line) => `${printable(line)}\n`).join("")]);
  });
  if (failed > 0) throw new Failure(sources.length > 1 ? `${failed} of ${sources.length} grammars failed` : "");
}

function sizeOf({ tokenizer }: Loaded): string {
  if (isTextMate(tokenizer)) return "a TextMate grammar";
  const { states, bytes } = statistics(tokenizer);
  return `${counted(states, "state")}, ${counted(bytes, "byte")} of tables`;
}

/** Each mode with the names by which `derive` finds its rules. */
function namesOf({ grammar, tokenizer }: Loaded): string[] {
  if (!grammar) {
    const modes = ownTokenizer(tokenizer).tables.modes.filter(({ name }) => !name.startsWith("("));
    return [...modes.map(({ name }) => `  mode ${name}`), "  A compiled tokenizer keeps no names of rules."];
  }
  const named = (rule: Rule): string | string[] => rule.name ?? ("include" in rule ? `${rule.include} (include)` : []);
  return [...modesOf(grammar)].flatMap(([mode, rules]) => [
    `  mode ${mode}`,
    ...[...new Set(rules.flatMap(named))].map((name) => `    ${name}`),
  ]);
}
