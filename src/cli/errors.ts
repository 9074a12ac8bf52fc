// `compile` stops at its first error. To find the next, the faulty piece is taken out and the rest compiled again.
import { isObject } from "../grammar/expect.js";
import { compile, type Grammar, GrammarError, type Tokenizer } from "../index.js";

const MAX_ERRORS = 100;
/** It keeps the numbers of the rules after it. */
const STAND_IN = { match: "\0" };

export interface Outcome {
  /** After an error, an empty language of the same name, so that a grammar that embeds it can still be checked. */
  readonly tokenizer: Tokenizer;
  readonly errors: readonly GrammarError[];
}

export function compileAll(grammar: unknown): Outcome {
  const errors: GrammarError[] = [];
  for (let rest = grammar; errors.length < MAX_ERRORS;) {
    try {
      const tokenizer = compile(rest as Grammar);
      if (errors.length === 0) return { tokenizer, errors };
      break;
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      if (errors.some(({ message }) => message === error.message)) break;
      errors.push(error);
      // A limit on the whole grammar would be blamed on one rule after another, and slowly.
      if (!isObject(rest) || /too large|: the automaton needs|in all$|grammar can have at most/m.test(error.message))
        break;
      rest = without(rest, error);
    }
  }
  const { name, aliases } = isObject(grammar) ? grammar : { name: undefined, aliases: undefined };
  const names = [name || "grammar", aliases].flat().filter((item) => typeof item === "string");
  return { tokenizer: compile({ name: names[0] || undefined, aliases: names.slice(1), rules: [] }), errors };
}

function without(grammar: Record<string, unknown>, { location, message }: GrammarError): unknown {
  const { mode, rule } = location;
  if (mode === undefined) {
    const [, unknown, mistyped] = /: (?:unknown key (".*")$|("\w+") must be )/m.exec(message) ?? [];
    const drop = (object: object): object =>
      Object.fromEntries(Object.entries(object).filter(([key]) => JSON.stringify(key) !== (unknown ?? mistyped)));
    if (location.grammar.endsWith(", editor")) {
      const editor = drop(grammar.editor as object);
      return {
        ...grammar,
        editor: Object.keys(editor).length < Object.keys(grammar.editor!).length ? editor : undefined,
      };
    }
    // Without these, every rule that names a mode or a language would seem wrong too.
    return /"(rules|modes|languages)"/.test(mistyped ?? /Did you mean .*/.exec(message)?.[0] ?? "")
      ? grammar
      : drop(grammar);
  }
  if (mode === "main") return rule ? { ...grammar, rules: replaced(grammar.rules, rule) } : grammar;
  const modes = Object.entries(grammar.modes ?? {}).map(([name, rules]) => [
    name,
    name !== mode ? rules : rule ? replaced(rules, rule) : [],
  ]);
  return { ...grammar, modes: Object.fromEntries(modes) };
}

function replaced(rules: unknown, [number, ...deeper]: readonly number[]): unknown {
  if (!Array.isArray(rules) || number > rules.length) return rules;
  const rule = rules[number - 1];
  return rules.with(number - 1, deeper.length > 0 ? { ...rule, rules: replaced(rule?.rules, deeper) } : STAND_IN);
}
