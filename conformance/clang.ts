// The oracle of C and C++: clang's raw lexer, which reads a file without preprocessing it.
import { spawnSync } from "node:child_process";
import type { Span } from "./types.js";

const TOKEN = /(\w+) '[^]*?\tLoc=<<stdin>:(\d+):(\d+)>\n/gy;
const HEADER = /^([ \t]*#[ \t]*include\w*[ \t]*|.*__has_include\w* *\( *)(<[^>\n]*>)/gm;

export const conventions =
  "The raw lexer does not know header names, so `<stdio.h>` is unchecked. So is a line splice before a token, which it counts as part of the token.";

function kindOf(token: string): Span["kind"] {
  if (token === "comment") return "comment";
  return /(?:string_literal|char_constant)$/.test(token) ? "string" : "code";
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
  const spans: Span[] = [];
  starts.forEach(({ token, from }, index) => {
    spans.push({ kind: kindOf(token), from, to: starts[index + 1]?.from ?? text.length });
    if (text[from] === "\\") spans.push({ kind: "unchecked", from, to: from + 1 });
  });
  for (const { 0: all, 1: before, index } of text.matchAll(HEADER)) {
    spans.push({ kind: "unchecked", from: index + before.length, to: index + all.length });
  }
  return spans;
}
