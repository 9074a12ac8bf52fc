// Running text. Tokens are the same in every language: what needs a locale is left to values and sentences.
import { pattern } from "../grammar/pattern.js";
import type { Grammar } from "../grammar/types.js";

// Scripts written without spaces. Their runs stay apart from other letters, so that an address inside one is found.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}ーｰﾞﾟ`;
const letter = { source: String.raw`[^\P{L}${UNSPACED}]` };
/** Combining marks, and what is invisible inside a word: a soft hyphen, the joiners and direction marks. */
const mark = /[\p{M}\u00ad\u200c-\u200f\u2060]/u;
const digit = /\p{Nd}/u;
const inWord = pattern`${letter}|${mark}|${digit}`;
const wordEnd = pattern`(?!${letter}|${digit})`;

// Besides apostrophes and hyphens: Catalan's middle dot, Hebrew's maqaf and gershayim, and Armenian's tone marks.
const joiner = /['’\-\u2010\u2011·\u05be\u05f4\u055b\u055c\u055e]|_+/;
const word = pattern`${letter}${inWord}*(?:${joiner}${inWord}+)*\u05f3?`;
const dottedLetter = pattern`${letter}\p{M}*\.`;

/** A sign or a point starts a number only after a space, an opening mark or an operator: `3-5` is a range. */
const detached = /(?<![^\s\p{Ps}\p{Pi}\p{Sm}\p{Sc}"':;,])/u;
const group = pattern`['’\u00a0\u2009\u202f]${digit}{3}(?!${digit})`;
const digits = pattern`${digit}+(?:[.,٫٬]${digit}+|${group})*(?:[eE][-+−]?\d+)?`;

const [d2, d4, d12] = [pattern`${digit}{2}`, pattern`${digit}{4}`, pattern`${digit}{1,2}`];
const clock = pattern`${d12}:${d2}(?::${d2}(?:\.${digit}+)?)?`;
const meridiem = pattern`[ \u00a0\u202f]?(?:[apAP]\.[mM]\.|[apAP]\.?[mM]${wordEnd})`;
// With a short year, points and hyphens need every zero: `1.2.10` is a version.
const dateWith = (by: string) =>
  pattern`${d4}${by}${d12}${by}${d12}|${d12}${by}${d12}${by}${d4}|${d2}${by}${d2}${by}${d2}`;
const date = pattern`${dateWith("-")}|${dateWith(".")}|${dateWith("/")}|${d12}/${d12}/${d2}`;

const label = pattern`(?:${letter}|\d)(?:-*(?:${letter}|[\p{M}\d]))*`;
// A top-level domain is all ASCII or has none, which keeps a Korean particle out of it.
const topLevel = pattern`xn--[a-z\d]+|[a-zA-Z]{2,}|(?:(?![a-zA-Z])${letter}\p{M}*){2,}`;
const mailbox = pattern`(?:${letter}|[\d_])(?:[.']?(?:${letter}|[\p{M}\d_%+\-]))*`;
const email = pattern`${mailbox}@(?:${label}\.)+${topLevel}`;

// A URL takes brackets only in pairs, and does not end in what may be the sentence's punctuation.
const urlLast = /[\p{L}\p{M}\p{N}/#$%&+=@_~-]/u;
const urlChar = pattern`${urlLast}|[.,:;!?'*|^]`;
const brackets = pattern`\((?:${urlChar}|\(${urlChar}*\))*\)|\[${urlChar}*\]`;
const urlRest = pattern`(?:${urlChar}|${brackets})*(?:${urlLast}|${brackets})`;
const bareHost = pattern`(?:[a-zA-Z\d][a-zA-Z\d-]*\.)+(?:com|org|net|edu|gov|io)(?![a-zA-Z\d])`;

const pictograph = /\p{Extended_Pictographic}[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]*/u;

export const grammar: Grammar = {
  name: "prose",
  editor: { brackets: ["()", "[]"] },
  rules: [
    { name: "whitespace", match: /[\s\u0085\u200b]+/, role: "whitespace" },
    { name: "word", match: word, role: "word" },
    { name: "unspaced", match: { source: String.raw`(?:(?=\p{L})[${UNSPACED}]\p{M}*)+` }, role: "word" },
    { name: "ordinal", match: pattern`(?:\d+(?:st|nd|rd|th)|\d{3}0['’]?s)${wordEnd}`, role: "word" },
    { name: "initials", match: pattern`${dottedLetter}(?:-?${dottedLetter})+|\p{Lu}\p{M}*\.`, role: "word.initial" },

    { name: "date", match: pattern`${date}(?!${digit})`, role: "literal.date" },
    {
      name: "timestamp",
      match: pattern`${d4}-${d2}-${d2}T${clock}(?:Z|[-+]${d2}(?::?${d2})?)?(?!${digit})`,
      role: "literal.date",
    },
    { name: "time", match: pattern`${clock}(?!${digit})`, role: "literal.time" },
    { name: "twelveHour", match: pattern`(?:1[0-2]|0?[1-9])(?::\d\d){0,2}${meridiem}`, role: "literal.time" },
    { name: "number", match: digits, role: "number" },
    { name: "signedNumber", match: pattern`${detached}(?:[-+−]\.?|\.)${digits}`, role: "number" },

    { name: "email", match: email, role: "url.email" },
    { name: "url", match: pattern`(?:[a-zA-Z][a-zA-Z\d+]*://|mailto:|[wW]{3}\.)${urlRest}`, role: "url" },
    { name: "bareUrl", match: pattern`${bareHost}(?::\d+)?(?:/${urlRest}?|[?#]${urlRest})?`, role: "url" },

    { name: "punctuation", match: /\.+|…+|[!?]+|-+|\p{P}/u, role: "punctuation" },
    { name: "emoji", match: pattern`${pictograph}(?:\u200d${pictograph})*|\p{RI}{2}`, role: "symbol" },
    { name: "symbol", match: /\S\p{M}*/u, role: "symbol" },
  ],
};
