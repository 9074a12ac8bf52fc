// The oracle of C and C++: clang's raw lexer, which reads a file without preprocessing it.
import { spawnSync } from "node:child_process";
import type { Span } from "./types.js";

const TOKEN = /(\w+) '[^]*?\tLoc=<<stdin>:(\d+):(\d+)>\n/gy;
const HEADER = /^([ \t]*#[ \t]*include\w*[ \t]*|.*__has_include\w* *\( *)(<[^>\n]*>)/gm;

const MAYBE = new RegExp(
  "^(?:_\\w+|bool|char(?:\\d+_t)?|double|float|int|long|short|(?:un)?signed|void|wchar_t|NULL|defined|final|override|import|module|asm|typeof|true|false|static_assert|alignas|alignof|thread_local)$",
);

export const conventions =
  "Primitive types, contextual keywords, words that are macros in older C and names that start with `_` may be keywords or not. The raw lexer does not know header names, so `<stdio.h>` is unchecked. So is a line splice before a token, which it counts as part of the token.";

function kindOf(token: string): Span["kind"] {
  if (token === "comment") return "comment";
  if (token === "numeric_constant") return "number";
  return /(?:string_literal|char_constant)$/.test(token) ? "string" : "code";
}

const known = { c: new Map<string, boolean>(), "c++": new Map<string, boolean>() };

/** The raw lexer takes every word for a name, so the preprocessor is asked about each word that is new. */
function keywordsOf(text: string, language: "c" | "c++", standard: string): Map<string, boolean> {
  const words = [...new Set(text.match(/\b[a-z]\w*/g))].filter((word) => !known[language].has(word));
  const input = words.map((word) => `__is_identifier(${word})\n`).join("");
  const { stdout } = spawnSync("clang", ["-cc1", "-E", "-P", "-x", language, standard, "-"], {
    input,
    encoding: "utf8",
  });
  const answers = stdout.match(/[01]/g) ?? [];
  if (answers.length !== words.length) throw new Error("clang did not say of each word whether it is a keyword.");
  words.forEach((word, index) => known[language].set(word, answers[index] === "0"));
  return known[language];
}

export function clangSpans(text: string, language: "c" | "c++"): Span[] | undefined {
  const standard = language === "c" ? "-std=c2x" : "-std=c++2b";
  const options = { input: text, encoding: "utf8", maxBuffer: 1 << 30 } as const;
  const { status, stderr } = spawnSync("clang", ["-cc1", "-dump-raw-tokens", "-x", language, standard, "-"], options);
  if (status !== 0) return undefined;

  // The tokens tile the text, and their columns count bytes.
  const lines = [...text.matchAll(/[^\n]*\n?/g)];
  const starts = [...stderr.matchAll(TOKEN)].map(([, token, line, column]) => {
    const { 0: content, index } = lines[Number(line) - 1];
    return { token, from: index + Buffer.from(content).toString("utf8", 0, Number(column) - 1).length };
  });
  const isKeyword = keywordsOf(text, language, standard);
  const spans: Span[] = [];
  starts.forEach(({ token, from }, index) => {
    const to = starts[index + 1]?.from ?? text.length;
    spans.push({ kind: kindOf(token), from, to });
    if (token !== "raw_identifier") return;
    const word = text.slice(from, to);
    const maybe = MAYBE.test(word) || /#[ \t]*$/.test(text.slice(Math.max(0, from - 20), from));
    if (maybe || isKeyword.get(word)) spans.push({ kind: "keyword", from, to, maybe });
    if (text[from] === "\\") spans.push({ kind: "unchecked", from, to: from + 1 });
  });
  for (const { 0: all, 1: before, index } of text.matchAll(HEADER)) {
    spans.push({ kind: "unchecked", from: index + before.length, to: index + all.length });
  }
  return spans;
}
