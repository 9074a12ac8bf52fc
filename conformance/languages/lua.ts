import luaparse from "luaparse";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const packages = ["lua-penlight", "luarocks"];

/** By luaparse's types of token. */
const KINDS: Record<number, Span["kind"] | undefined> = {
  2: "string",
  4: "keyword",
  16: "number",
  64: "keyword",
  128: "keyword",
};
const END = 1;

function spansOf(text: string): Span[] | undefined {
  const spans: Span[] = [];
  try {
    const options = { luaVersion: "5.3", ranges: true } as const;
    for (const comment of luaparse.parse(text, options).comments ?? []) {
      const [from, to] = (comment as unknown as { range: [number, number] }).range;
      spans.push({ kind: "comment", from, to });
    }
    const lexer = luaparse.parse(text, { ...options, wait: true });
    for (let token = lexer.lex(); token.type !== END; token = lexer.lex()) {
      const kind = token.value === "self" && token.type !== 2 ? "keyword" : KINDS[token.type];
      if (kind) spans.push({ kind, from: token.range[0], to: token.range[1], maybe: token.value === "self" });
    }
  } catch {
    return undefined;
  }
  return spans;
}

export const subject: Subject = {
  oracle: "luaparse",
  source: "Penlight and LuaRocks",
  debian: { files: packages },
  samples: () => read(packages.flatMap((name) => debianFiles(name, /\.lua$/))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "`self` may count as a keyword.",
  delimiters: [..."\"'\\{}()[],= \n", "--", "[[", "]]", "--[=[", "]=]", "\\z", "function ", "local "],
};
