// Syntax that means something in other dialects, and that RegExp reads as plain characters.
import type { AST } from "@eslint-community/regexpp";
import { quote } from "../../grammar/error.js";
import type { Regex } from "../../grammar/types.js";
import { spotIn } from "../expression.js";
import type { Finding } from "./finding.js";
import { within, type Written } from "./syntax.js";

const QUOTING = "Escape each character, or use a string.";
const ESCAPES: Readonly<Record<string, string>> = {
  A: "For the start of the text, write ^ without the flag m.",
  z: "For the end of the text, write $ without the flag m.",
  Z: "For the end of the text, write $ or (?=\\n?$) without the flag m.",
  G: "Leave it out: every rule starts where the last token ended.",
  K: "Use a lookbehind, or a rule of its own for the text before it.",
  h: "For a blank, write [ \\t]; for a hexadecimal digit, [\\da-fA-F].",
  H: "Write [^ \\t], or [^\\da-fA-F] for all but a hexadecimal digit.",
  R: "For a line break, write (?:\\r\\n?|\\n).",
  N: "For all but a line break, write [^\\n].",
  V: "For all but a line break, write [^\\n\\v\\f\\r].",
  X: "For a character with its marks, write \\P{M}\\p{M}*.",
  O: "For any character, write [^].",
  Q: QUOTING,
  E: QUOTING,
  a: "For the bell, write \\x07; for a letter, [a-zA-Z].",
  e: "For the escape character, write \\x1b.",
  o: "Write the character as \\u{…}, in hexadecimal.",
  U: "Write a character as \\u{…}.",
  l: "For a small letter, write \\p{Ll}.",
  g: "A pattern cannot call a group. Repeat it with `pattern`, or use modes for nesting.",
  m: "For the start of a word, write \\b.",
  M: "For the end of a word, write \\b.",
  y: "For the edge of a word, write \\b.",
  Y: "Write \\B.",
};

const POSIX: Readonly<Record<string, string>> = {
  alpha: "a-zA-Z",
  alnum: "a-zA-Z\\d",
  ascii: "\\0-\\x7f",
  blank: " \\t",
  cntrl: "\\p{Cc}",
  digit: "\\d",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@[-`{-~",
  space: "\\s",
  upper: "A-Z",
  word: "\\w",
  xdigit: "\\da-fA-F",
};

const SUSPECT = /\\[aeg-jlmoqyzACE-OQRT-VX-Z<]|\[:|\[[=.]\w|&&|-\[|\{,|\[\^?\]/;
const ITEM = /\\[pPu]\{[^}]*\}|\\c?[^]|\[:\^?[a-z]+:\]|[^]/g;

export function foreignSyntax(regex: Regex): Finding[] {
  const { source } = regex;
  if (!SUSPECT.test(source)) return [];
  const found = new Map<string, Finding>();
  let inClass = false;
  for (const { 0: item, index } of source.matchAll(ITEM)) {
    const at = (shape: RegExp): string | undefined => ((shape.lastIndex = index), shape.exec(source)?.[0]);
    const add = (text: string | undefined, meaning: string, advice: string): void => {
      if (text === undefined || found.has(advice)) return;
      const problem = `${text.slice(0, 40)} is not JavaScript's syntax: here it ${meaning}`;
      found.set(advice, { problem, advice, spot: spotIn(regex, index, index + text.length) });
    };
    if (/^\\[aeg-jlmoqyzACE-OQRT-VX-Z]$/.test(item)) {
      add(item, `matches the letter ${quote(item[1])}`, ESCAPES[item[1]] ?? `For the letter, write ${item[1]}.`);
    } else if (item.startsWith("[:")) {
      const name = item.replace(/\W/g, "");
      if (Object.hasOwn(POSIX, name)) {
        const advice = `Write [${item[2] === "^" ? "^" : ""}${POSIX[name]}], or put its members in your class.`;
        add(item, `stands for its own characters, such as ":" and ${quote(name[0])}`, advice);
      }
      inClass = false;
    } else if (inClass) {
      const operation = "Use a lookahead, as in (?![aeiou])[a-z], or `intersection` and `difference`.";
      if (item === "&") add(at(/&&\[[^\]]+\]\]/y), 'adds "&" and "[" to the class, and then matches "]"', operation);
      if (item === "-")
        add(at(/(?<=\w-\w)-\[[^\]]+\]\]/y), 'adds "-" and "[" to the class, and then matches "]"', operation);
      if (item === "[") add(at(/\[([=.])\w+\1\]/y), "stands for its own characters", "List the characters.");
      inClass = item !== "]";
    } else if (item === "[") {
      const meaning = source[index + 1] === "^" ? 'matches any character, and later a "]"' : "matches nothing";
      add(
        at(/\[\^?\](?![*+?{|)])(?:\\[^]|[^\\[\]()]){0,20}\]/y),
        meaning,
        "Within a class, write \\] for the bracket.",
      );
      inClass = true;
    } else if (item === "{") {
      const count = at(/\{,\d+\}/y);
      if (count) add(count, `matches the text ${quote(count)}`, `Write {0${count.slice(1)}.`);
    } else if (item === "\\<") {
      add(
        at(/\\<(?:\\w[+*]|\((?:\?:)?\w+(?:\|\w+)+\))\\>/y),
        'matches "<" and ">"',
        "For the edge of a word, write \\b; for the marks, < and >.",
      );
    }
  }
  return [...found.values()];
}

const isSurrogate = ({ value }: AST.Character): boolean => value >= 0xd800 && value <= 0xdfff;

/** With the flag u, half a pair is asked for on purpose. */
export function surrogates(written: Written): Finding | undefined {
  const { source, flags = "" } = written.regex;
  if (flags.includes("u") || !/\\ud[89a-f]|\p{Cs}/iu.test(source)) return undefined;
  const half = within(written.root)
    .flatMap((node): AST.Node[] => (node.type === "CharacterClass" ? node.elements : [node]))
    .find((node) => {
      if (node.type === "Character") return isSurrogate(node) && !node.raw.includes("{");
      return (
        node.type === "CharacterClassRange" &&
        [node.min, node.max].some((end) => isSurrogate(end) && !end.raw.includes("{"))
      );
    });
  return (
    half && {
      problem: 'patterns read whole characters, so a surrogate matches neither half of one such as "😀"',
      advice:
        "Write code points, as in [\\u{10000}-\\u{10ffff}] with the flag u. That flag also says that a lone surrogate is meant.",
      spot: written.spot(half),
    }
  );
}
