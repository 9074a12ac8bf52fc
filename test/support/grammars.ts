// Random grammars and texts over an alphabet small enough that rules collide.
import fc from "fast-check";
import type { Grammar, Part, Pattern, Regex, Rule } from "../../src/grammar/types.js";

/** Pieces of text. The halves of 😀 stand alone too, so that edits make and break surrogate pairs. */
export const PIECES = [..."aaaaabbbbccA  \n", "ab", "aaa", "😀", "\ud83d", "\ude00", "é"];

export function textOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));
}

export const CLASSES = String.raw`a a a b b c A [ab] [^a] [^b\n] . [^] \w \W \s \n 😀 [a😀] \ud83d \p{L}`.split(" ");
const REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}"];

function weighted<T>(...choices: [number, fc.Arbitrary<T>][]): fc.Arbitrary<T> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

function sometimes<T>(percent: number, arbitrary: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> {
  return weighted<T | undefined>([100 - percent, fc.constant(undefined)], [percent, arbitrary]);
}

function joined(...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> {
  return fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((p) => p.join(""));
}

function source(classes: readonly string[], depth: number): fc.Arbitrary<string> {
  const one = fc.constantFrom(...classes);
  const repeat = fc.constantFrom(...REPEATS);
  const simple = weighted(
    [8, one],
    [5, joined(one, repeat)],
    [1, fc.constantFrom("^", "$", "\\b", "\\B", "")],
    [1, joined(fc.constantFrom("(?<=", "(?<!", "(?=", "(?!"), one, ")")],
  );
  if (depth === 0) return simple;
  const inner = source(classes, depth - 1);
  return weighted(
    [3, simple],
    [6, joined(inner, inner)],
    [2, joined("(?:", inner, "|", inner, ")")],
    [2, joined("(?:", inner, ")", repeat)],
    [1, joined(inner, fc.constantFrom("(?=", "(?!"), inner, ")")],
  );
}

/** A regular expression that may match the empty string. */
export function regex(depth: number, classes: readonly string[] = CLASSES): fc.Arbitrary<Regex> {
  return fc.record({ source: source(classes, depth), flags: fc.constantFrom("", "", "", "i", "m", "s", "ims") });
}

const literal = fc.constantFrom("a", "b", "c", " ", "\n", "ab", "aa", "ba", "abc", "😀");
const solid = fc.tuple(regex(1), fc.constantFrom(...CLASSES), regex(0), fc.nat(2)).map(([left, one, right, form]) => ({
  source: [one + left.source, left.source + one, left.source + one + right.source][form],
  flags: left.flags,
}));
const pattern = weighted<Pattern>([2, literal], [1, fc.constantFrom(/a+/, /[ab]+/, /\w+/, /\s+/, /.+/)], [4, solid]);
const loose = weighted<Pattern>([2, pattern], [1, regex(0)], [2, fc.constantFrom(/a*/, /[ab]*/, /\w/, /[^]/)]);
const captured = weighted<Part>(
  [2, fc.constant({ captured: "text" })],
  [1, fc.constantFrom<Pattern>("a", /[ab]/, /[^]/, /\s/).map((of) => ({ captured: "length", of }))],
);

export interface Features {
  modes?: boolean;
  subRules?: boolean;
  sequences?: boolean;
  /** How many levels of languages are embedded. */
  embedding?: number;
}

interface Scope {
  modes: string[];
  sequences?: boolean;
  subRules?: fc.Arbitrary<Rule[]>;
  languages?: string[];
}

function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

function rule({ modes, sequences, subRules, languages }: Scope): fc.Arbitrary<Rule> {
  const words = fc.record({
    words: fc.uniqueArray(fc.constantFrom("a", "ab", "abc", "Ab", "b", "a b", "b a a", "é", "😀a"), { minLength: 1 }),
    ignoreCase: fc.boolean(),
  });
  const parts = fc.array(weighted<Part>([1, loose], [1, captured]), { maxLength: 2 });
  const around = (middle: fc.Arbitrary<Part>) =>
    fc
      .tuple(parts, middle, sometimes(40, loose))
      .map(([left, own, right]) => [...left, own, ...(right ? [right] : [])]);
  const match = weighted<object>(
    [8, fc.record({ match: pattern })],
    [1, words],
    [sequences ? 4 : 0, fc.record({ match: around(weighted<Part>([1, pattern], [1, captured])) })],
  );
  const role = sometimes(85, fc.constantFrom(..."pqrstu"));
  const look = fc.record({ role, rules: subRules ? sometimes(25, subRules) : fc.constant(undefined) });
  const merge = (...fields: fc.Arbitrary<object>[]) =>
    fc.tuple(...fields).map((all) => compact(Object.assign({}, ...all)) as Rule);
  if (modes.length === 0) return merge(match, look);

  const mode = fc.constantFrom(...modes);
  const pop = fc.constant(true);
  const push = weighted<object>([4, fc.record({ push: mode })], [1, fc.record({ next: mode, push: mode })]);
  const enter = weighted<object>([3, push], [2, fc.record({ next: mode })]);
  const change = weighted<object>([5, enter], [3, fc.record({ pop })], [1, fc.record({ pop, next: mode })]);
  const inside = fc.record({ inside: sometimes(12, fc.oneof(mode, fc.uniqueArray(mode, { minLength: 1 }))) });
  const capture = fc.record({ match: around(fc.record({ capture: loose })) });
  const named = fc.record({ match: around(fc.record({ embed: fc.constantFrom(/\w/, /[ab]*/, /[^]/) })) });
  return weighted(
    [5, merge(match, look, inside)],
    [4, merge(match, look, inside, change)],
    [2, merge(match, inside, change, fc.constant({ rescan: true }))],
    [sequences ? 2 : 0, merge(capture, look, push)],
    [sequences ? 1 : 0, merge(capture, push, fc.constant({ rescan: true }))],
    [languages ? 3 : 0, merge(match, look, enter, fc.record({ embed: fc.constantFrom(...(languages ?? [""])) }))],
    [languages ? 1 : 0, merge(named, look, enter)],
    [languages ? 1 : 0, merge(match, enter, fc.constant({ embed: "a", rescan: true }))],
  );
}

function rules(scope: Scope, includes: string[] = []): fc.Arbitrary<Rule[]> {
  const own = rule(scope);
  const include = includes.length > 0 ? fc.record({ include: fc.constantFrom(...includes) }) : undefined;
  return fc.array(include ? weighted<Rule>([9, own], [1, include]) : own, { minLength: 1, maxLength: 4 });
}

/** Includes run one way, and sub-rules have a mode of their own, so that nothing reaches itself. */
export function grammar(features: Features, name = "random"): fc.Arbitrary<Grammar> {
  const { sequences, embedding = 0 } = features;
  const inner: Scope = { modes: features.modes ? ["piece"] : [], sequences };
  const scope: Scope = {
    modes: features.modes ? ["main", "x", "y"] : [],
    sequences,
    subRules: features.subRules ? rules({ ...inner, subRules: rules(inner) }) : undefined,
    languages: embedding > 0 ? ["a"] : undefined,
  };
  const modes = { x: rules(scope, ["y"]), y: rules(scope), ...(features.subRules && { piece: rules(inner) }) };
  return fc.record(
    {
      name: fc.constant(name),
      aliases: fc.constant(["ab"]),
      rules: rules(scope, features.modes ? ["x", "y"] : []),
      ...(features.modes && { modes: fc.record(modes) }),
      ...(embedding > 0 && { languages: fc.tuple(grammar({ ...features, embedding: embedding - 1 }, "a")) }),
    },
    { noNullPrototype: true },
  ) as fc.Arbitrary<Grammar>;
}
