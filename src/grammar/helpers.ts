// Comments and strings as single rules. The names of the rules and modes made here are public: `derive` finds them.
//
// To stay on the hot loop no token may read past its end and fall back. So the rule for a delimiter that has the role
// of the text takes in the text before it, and text stops at the first character of whatever has another role.
import { GrammarError } from "./error.js";
import { checkKeys, type Expectation, FLAG, isListOf, isObject, isString } from "./expect.js";
import { pattern } from "./pattern.js";
import type { Role } from "./roles.js";
import type { IncludeRule, MatchRule, Regex, Rule } from "./types.js";

export interface CommentOptions {
  /** For `derive` and for messages. It is "comment " and the opening mark unless given. */
  readonly name?: string;
  readonly role?: Role;
  /** The opening mark wins over longer matches, as Lua's `--[[` must over a line comment. */
  readonly wins?: boolean;
}

export interface BlockCommentOptions extends CommentOptions {
  /** Comments nest. A string is the mark that opens an inner one, where that is not the opening mark. */
  readonly nested?: boolean | string;
}

export interface Interpolation {
  readonly open: string;
  /** If this is `)`, `]` or `}`, pairs of that bracket are counted in the code. */
  readonly close: string;
  /** The mode of the code, "main" unless given. */
  readonly mode?: string;
  /** Of the two marks, "brace.special" unless given. */
  readonly role?: Role;
}

export interface QuotedOptions {
  /** For `derive` and for messages. It is "string ", the prefix and the quote unless given. */
  readonly name?: string;
  readonly role?: Role;
  readonly wins?: boolean;
  readonly prefix?: string | Regex;
  /** The closing quote, if it is not the opening one. */
  readonly close?: string;
  /** A backslash unless given, and false for none. The closing quote here means that it is written twice. */
  readonly escape?: string | false;
  /** What may follow `escape`, any one character unless given. Anything else has the role of the string. */
  readonly escaped?: Regex;
  /** Otherwise an open string ends with its line. */
  readonly multiline?: boolean;
  readonly interpolation?: Interpolation | readonly Interpolation[];
  /** More rules for the inside, which are tried at each of the characters in `special`. */
  readonly rules?: readonly Rule[];
  readonly special?: string;
  /** The mode after the string. */
  readonly next?: string;
}

const isMark = (value: unknown): boolean => isString(value) && /^[^\r\n]+$/.test(value);
const isRegex = (value: unknown): boolean => isObject(value) && isString(value.source);
const MARK: Expectation = ["a string that is not empty and has no line break", isMark];
const START: Expectation = [`a RegExp, or ${MARK[0]}`, (value) => isMark(value) || isRegex(value)];
const COMMENT_KEYS = { name: MARK, role: MARK, wins: FLAG };
const INTERPOLATION_KEYS = { open: MARK, close: MARK, mode: MARK, role: MARK };
const QUOTED_KEYS: Record<keyof QuotedOptions, Expectation> = {
  ...COMMENT_KEYS,
  prefix: ["a string or a RegExp", (value) => isString(value) || isRegex(value)],
  close: MARK,
  escape: ["a character, the closing quote or false", (value) => value === false || isMark(value)],
  escaped: ["a RegExp", isRegex],
  multiline: FLAG,
  interpolation: [
    "{ open, close }, or a list of such",
    (value) => isListOf([value].flat(), (one) => isObject(one) && one.open !== undefined && one.close !== undefined),
  ],
  rules: ["a list of rules", Array.isArray],
  special: MARK,
  next: MARK,
};
const BRACKETS = new Map([
  [")", { open: "(", role: "paren" }],
  ["]", { open: "[", role: "squareBracket" }],
  ["}", { open: "{", role: "brace" }],
]);

function check(helper: string, what: string, value: unknown, [expected, holds]: Expectation): void {
  if (!holds(value)) throw new GrammarError({ grammar: helper }, `${what} must be ${expected}`);
}

function checkOptions(helper: string, options: object, keys: Record<string, Expectation>): void {
  check(helper, "the options", options, ["an object", (value) => isObject(value) && !isRegex(value)]);
  checkKeys(options, keys, { grammar: helper });
}

const spelt = (mark: string | Regex): string => (typeof mark === "string" ? mark : mark.source);
const first = (mark: string): string => [...mark][0];
const inClass = (characters: string): string => [...new Set(characters)].join("").replace(/[\\\]^[-]/g, "\\$&");

/** Any run within a line that has none of the `special` characters, and in which none of the `marks` starts. */
function textWithout(marks: readonly string[], special = ""): Regex {
  const firsts = [...new Set(marks.map(first))];
  const harmless = firsts
    .filter((character) => !special.includes(character) && !marks.includes(character))
    .map((character) => {
      const rests = marks.filter((mark) => first(mark) === character).map((mark) => mark.slice(character.length));
      return `|${pattern`${character}(?!${rests})`.source}`;
    });
  return { source: `(?:[^${inClass(firsts.join("") + special)}\\r\\n]${harmless.join("")})*` };
}

/** A comment from `start` to the end of the line. */
export function lineComment(start: string | Regex, options: CommentOptions = {}): MatchRule {
  check("lineComment", "the opening mark", start, START);
  checkOptions("lineComment", options, COMMENT_KEYS);
  const { name = `comment ${spelt(start)}`, role = "lineComment", wins } = options;
  return { name, match: pattern`${start}[^\r\n]*`, role, wins };
}

/** The inside of a block comment. A token per line keeps an edit local, however long the comment is. */
export function commentText(close: string, role: Role, inner?: { open: string; push: string }): Rule[] {
  const text = textWithout(inner ? [close, inner.open] : [close]);
  return [
    { name: "commentLine", match: pattern`${text}[\r\n]*`, role },
    { name: "commentEnd", match: pattern`${text}${close}`, role, pop: true },
    ...(inner ? [{ name: "innerComment", match: pattern`${text}${inner.open}`, role, push: inner.push }] : []),
  ];
}

/** A comment from `open` to `close`, or to the end of the text. */
export function blockComment(open: string | Regex, close: string, options: BlockCommentOptions = {}): IncludeRule {
  check("blockComment", "the opening mark", open, START);
  check("blockComment", "the closing mark", close, MARK);
  checkOptions("blockComment", options, {
    ...COMMENT_KEYS,
    nested: ["true or false, or the mark that opens an inner comment", (value) => FLAG[1](value) || isMark(value)],
  });
  const { name = `comment ${spelt(open)}`, role = "blockComment", wins, nested } = options;
  const inner = nested === true ? open : nested || undefined;
  if (typeof inner === "object" || inner === close) {
    const problem = "the mark that opens an inner comment must be a string other than the closing mark";
    throw new GrammarError({ grammar: "blockComment" }, problem, 'Give it as in { nested: "/*" }.');
  }
  const push = `${name}.text`;
  return {
    include: name,
    modes: {
      [name]: [{ name: "commentStart", match: open, role, wins, push }],
      [push]: commentText(close, role, inner === undefined ? undefined : { open: inner, push }),
    },
  };
}

/** A string. One without escapes or line breaks is a single token. */
export function quoted(quote: string, options: QuotedOptions = {}): IncludeRule {
  check("quoted", "the quote", quote, MARK);
  checkOptions("quoted", options, QUOTED_KEYS);
  const { prefix = "", close = quote, escape = "\\", escaped, role = "string", rules = [], next, wins } = options;
  const { name = `string ${spelt(prefix)}${quote}`, multiline } = options;
  const holes = [options.interpolation ?? []].flat();
  for (const hole of holes) checkOptions("quoted", hole, INTERPOLATION_KEYS);
  if (rules.length > 0 && !options.special) {
    const advice = 'List the characters at which they start, as in { special: "$" }.';
    throw new GrammarError({ grammar: "quoted" }, '"rules" need "special"', advice);
  }

  const doubled = escape === close;
  const special = (options.special ?? "") + [escape || [], holes.map(({ open }) => open)].flat().map(first).join("");
  const text = textWithout([close], special);
  const end = doubled ? pattern`${text}${close}(?!${close})` : pattern`${text}${close}`;
  const line = multiline ? pattern`${text}[\r\n]*` : text;
  const inside: Rule[] = [
    ...rules,
    ...holes.map(({ open, role = "brace.special" }) => ({ name: "hole", match: open, role, push: name + open })),
    ...(escape === false ? [] : doubled ? [escapeRule(close + close)] : escapes(escape, escaped, role)),
    { name: "stringEnd", match: end, role, pop: true },
    { name: "stringText", match: special ? pattern`${{ source: `[${inClass(special)}]` }}|${line}` : line, role },
    ...(multiline ? [] : [{ name: "openString", match: /[\r\n]/, pop: true, rescan: true }]),
  ];
  const start: Rule[] = [
    { name: "wholeString", match: pattern`${prefix}${quote}${end}`, role, wins, next },
    { name: "stringStart", match: pattern`${prefix}${quote}${text}`, role, wins, next, push: `${name}.text` },
    // Code in a hole may go on to other modes. Wherever it could start a string, it can end the hole.
    ...holes.map(({ open }) => ({ include: `${name}${open}.end` })),
  ];
  const code = holes.flatMap((hole) => Object.entries(holeModes(name + hole.open, hole, next)));
  return { include: name, modes: { [name]: start, [`${name}.text`]: inside, ...Object.fromEntries(code) } };
}

const escapeRule = (match: string | Regex): Rule => ({ name: "escape", match, role: "escape" });

function escapes(escape: string, escaped: Regex | undefined, role: Role): Rule[] {
  const any = pattern`${escape}(?:\r\n|[^])`;
  return escaped
    ? [escapeRule(pattern`${escape}${escaped}`), { name: "unknownEscape", match: any, role }]
    : [escapeRule(any)];
}

function holeModes(hole: string, { close, mode = "main", role }: Interpolation, next?: string): Record<string, Rule[]> {
  const [end, pair] = [`${hole}.end`, `${hole}.pair`];
  const code = [{ include: mode }, { include: end }];
  const ends: Rule[] = [
    { name: "holeEnd", match: close, role: role ?? "brace.special", inside: hole, wins: true, pop: true },
  ];
  const bracket = BRACKETS.get(close);
  if (!bracket) return { [hole]: code, [end]: ends };
  ends.push(
    { name: "pairStart", match: bracket.open, role: bracket.role, inside: [hole, pair], wins: true, next, push: pair },
    { name: "pairEnd", match: close, role: bracket.role, inside: pair, wins: true, pop: true },
  );
  return { [hole]: code, [pair]: code, [end]: ends };
}

/** The last rule of a mode that knows only a few tokens: `mode` reads whatever else comes. */
export function otherwise(mode: string): MatchRule {
  return { name: "otherwise", match: /[^]/, next: mode, rescan: true };
}
