// Random grammars and texts over an alphabet small enough that rules collide.
import fc from "fast-check";
import type { Grammar, Part, Pattern, Regex, Rule } from "../../src/grammar/types.js";
import { compile, GrammarError } from "../../src/index.js";

/** Pieces of text. The halves of 😀 stand alone too, so that edits make and break surrogate pairs. */
export const PIECES = [..."aaaaabbbbccA  \n()", "ab", "aaa", "😀", "\ud83d", "\ude00", "é"];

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
  const short = weighted(
    [5, one],
    [2, joined(one, fc.constantFrom("?", "{0,2}"))],
    [1, fc.constantFrom("^", "\\b", "(?=ab)")],
  );
  const bounded = weighted(
    [4, joined(short, short)],
    [1, joined(short, "|", short, short, short)],
    [1, joined("(?<!", short, one, ")", short)],
  );
  const inner = source(classes, depth - 1);
  return weighted(
    [3, simple],
    [6, joined(inner, inner)],
    [2, joined("(?:", inner, "|", inner, ")")],
    [2, joined("(?:", inner, ")", repeat)],
    [1, joined(inner, fc.constantFrom("(?=", "(?!"), inner, ")")],
    [1, joined(fc.constantFrom("(?<=", "(?<!"), bounded, ")", inner)],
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
  /** Groups, outer and default roles, several pushes and pops, named captures, queues, and rules that win. */
  extras?: boolean;
  /** Explicit holes, hosts, balanced ends, and a grammar that embeds itself. */
  holes?: boolean;
}

export const EVERYTHING: Features = {
  modes: true,
  subRules: true,
  sequences: true,
  extras: true,
  holes: true,
  embedding: 1,
};

interface Scope {
  modes: string[];
  sequences?: boolean;
  subRules?: fc.Arbitrary<Rule[]>;
  languages?: string[];
  extras?: boolean;
  holes?: boolean;
}

function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

/** A pattern with capturing groups, nested and repeated ones too, and a role or none for each. */
function grouped(role: fc.Arbitrary<string>): fc.Arbitrary<object> {
  const repeat = fc.constantFrom("", "", ...REPEATS);
  const plain = source(CLASSES, 1);
  const group = joined("(", plain, ")", repeat);
  const nested = joined(
    fc.constantFrom("(", "(?:"),
    weighted([1, group], [1, plain]),
    fc.constantFrom("", "|"),
    group,
    ")",
    repeat,
  );
  const one = fc.record({ source: joined(weighted([1, group], [1, nested]), weighted([1, group], [1, plain])) });
  return fc
    .tuple(
      weighted<unknown>([3, one], [1, fc.tuple(one, one)]),
      fc.array(fc.option(role), { minLength: 8, maxLength: 8 }),
    )
    .map(([match, roles]) => ({ match, groups: roles.slice(0, JSON.stringify(match).match(/\((?!\?)/g)!.length) }));
}

function rule({ modes, sequences, subRules, languages, extras, holes }: Scope): fc.Arbitrary<Rule> {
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
  const roles = fc.constantFrom(..."pqrst", "string");
  const role = sometimes(85, roles);
  const outer = sometimes(extras ? 25 : 0, roles);
  const wins = sometimes(extras ? 12 : 0, fc.constant(true));
  const look = fc.record({ role, outer, wins, rules: subRules ? sometimes(25, subRules) : fc.constant(undefined) });
  const merge = (...fields: fc.Arbitrary<object>[]) =>
    fc.tuple(...fields).map((all) => compact(Object.assign({}, ...all)) as Rule);
  const plain = weighted([8, merge(match, look)], [extras ? 2 : 0, merge(grouped(roles), fc.record({ role, outer }))]);
  if (modes.length === 0) return plain;

  const mode = fc.constantFrom(...modes);
  const pop = extras ? fc.constantFrom(true, true, true, 2, "all") : fc.constant(true);
  const push = weighted<object>(
    [4, fc.record({ push: mode })],
    [1, fc.record({ next: mode, push: mode })],
    [extras ? 1 : 0, fc.record({ push: fc.tuple(mode, mode) })],
  );
  const enter = weighted<object>([3, push], [2, fc.record({ next: mode })]);
  const change = weighted<object>([5, enter], [3, fc.record({ pop })], [1, fc.record({ pop, next: mode })]);
  const inside = fc.record({ inside: sometimes(12, fc.oneof(mode, fc.uniqueArray(mode, { minLength: 1 }))) });
  const capture = fc.record({ match: around(fc.record({ capture: loose })) });
  const named = fc.record({ match: around(fc.record({ embed: fc.constantFrom(/\w/, /[ab]*/, /[^]/) })) });
  const hole = fc.record({ hole: fc.constantFrom(true, true, "a", "b", "a b", "\n", "😀") });
  const embed = fc.record({
    embed: weighted<unknown>(
      [4, fc.constant("a")],
      [1, fc.record({ mode })],
      [1, fc.constant({ language: "a", mode: "x" })],
    ),
    balanced: sometimes(25, fc.constant(true)),
  });
  const part = fc.record({
    captured: fc.constantFrom("text", "mirror"),
    from: fc.constant("n"),
    ignoreCase: fc.boolean(),
  });
  const captures = fc.record({
    match: fc.tuple(fc.record({ capture: pattern, as: fc.constant("n") }), fc.record({ capture: loose })),
  });
  return weighted(
    [extras ? 2 : 0, plain],
    [extras ? 1 : 0, fc.record({ default: roles })],
    [extras ? 1 : 0, merge(weighted<object>([1, match], [1, capture]), look, fc.record({ queue: mode }))],
    [extras ? 1 : 0, merge(match, look, fc.constant({ dequeue: true }))],
    [extras ? 1 : 0, merge(captures, look, push)],
    [extras ? 1 : 0, merge(fc.record({ match: around(part) }), look, change)],
    [extras && languages ? 1 : 0, merge(match, look, enter, fc.constant({ embed: { captured: "n" } }))],
    [holes ? 4 : 0, merge(match, look, hole)],
    [holes ? 3 : 0, merge(match, look, hole, enter)],
    [holes && languages ? 4 : 0, merge(match, look, enter, embed)],
    [holes && languages ? 1 : 0, merge(match, enter, embed, fc.constant({ rescan: true }))],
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
  const { sequences, extras, holes, embedding = 0 } = features;
  const inner: Scope = { modes: features.modes ? ["piece"] : [], sequences, extras };
  const scope: Scope = {
    modes: features.modes ? ["main", "x", "y"] : [],
    sequences,
    extras,
    holes,
    subRules: features.subRules ? rules({ ...inner, subRules: rules(inner) }) : undefined,
    languages: embedding > 0 ? ["a"] : undefined,
  };
  const modes = { x: rules(scope, ["y"]), y: rules(scope), ...(features.subRules && { piece: rules(inner) }) };
  // A queue needs a rule that starts it, and a name one that captures it.
  const needed: Rule[] = [{ match: [{ capture: "\0", as: "n" }], push: "y", dequeue: true }];
  if (extras) modes.y = modes.y.map((own) => [...own, ...needed]);
  const below = embedding > 0 ? grammar({ ...features, embedding: embedding - 1 }, "a") : undefined;
  return fc.record(
    {
      ...(holes && below && { host: sometimes(50, below) }),
      ...(extras && { ignoreCase: sometimes(15, fc.constant(true)) }),
      name: fc.constant(name),
      aliases: fc.constant(["ab"]),
      rules: rules(scope, features.modes ? ["x", "y"] : []),
      ...(features.modes && { modes: fc.record(modes) }),
      ...(below && { languages: fc.tuple(below) }),
    },
    { noNullPrototype: true },
  ) as fc.Arbitrary<Grammar>;
}

// The generators cannot tell these grammars from good ones. Any other refusal fails the test.
const EXPECTED_REFUSAL = /only the empty string/;

export function compileOrSkip(random: Grammar) {
  try {
    return compile(random);
  } catch (error) {
    fc.pre(!(error instanceof GrammarError && EXPECTED_REFUSAL.test(error.message)));
    throw error;
  }
}
