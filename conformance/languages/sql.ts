import { loadModule, scanSync } from "libpg-query";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const STRING = /^(?:(?:[bex]|u&)?'|\$(?!\d))/i;
const ROWS = /^(\\?copy .* from stdin\b.*\r?\n)([^]*?^\\\.$)/gim;

function spansOf(text: string): Span[] | undefined {
  // psql takes its own commands, and the rows of a COPY, out before the server's scanner sees the text.
  const blank = (part: string): string => " ".repeat(part.length);
  const query = text
    .replace(ROWS, (_, copy: string, rows: string) => copy + blank(rows))
    .replace(/^\\[a-z].*/gm, blank);
  let tokens;
  try {
    ({ tokens } = scanSync(query));
  } catch {
    return undefined;
  }
  const bytes = Buffer.from(query);
  const spans: Span[] = [];
  let offset = 0;
  let to = 0;
  for (const { start, end, keywordName } of tokens) {
    const token = bytes.toString("utf8", start, end);
    const from = to + bytes.toString("utf8", offset, start).length;
    [offset, to] = [end, from + token.length];
    if (/^(?:--|\/\*)/.test(token)) spans.push({ kind: "comment", from, to });
    else if (/^\.?\d/.test(token)) spans.push({ kind: "number", from, to });
    else if (/^[a-z_]\w*$/i.test(token)) {
      // After a dot even a reserved word is a name, and `with time zone` is part of a type.
      const maybe =
        keywordName !== "RESERVED_KEYWORD" ||
        query[from - 1] === "." ||
        /^with time/i.test(query.slice(from, from + 9));
      if (keywordName !== "NO_KEYWORD") spans.push({ kind: "keyword", maybe, from, to });
    } else if (STRING.test(token)) {
      spans.push({ kind: "string", from, to });
      if (token.startsWith("$")) continue;
      for (const { 1: gap, index } of token.matchAll(/'(\s*\n\s*)'/g)) {
        spans.push({ kind: "unchecked", from: from + index + 1, to: from + index + 1 + gap.length });
      }
    }
  }
  return spans;
}

export const subject: Subject = {
  oracle: "PostgreSQL's scanner",
  source: "PostgreSQL, pgTAP",
  debian: { files: ["postgresql-15", "postgresql-15-pgtap"] },
  samples: () =>
    read([...debianFiles("postgresql-15", /\.sql$/), ...debianFiles("postgresql-15-pgtap", /\.sql$/)], 1_500_000),
  async spans(samples) {
    await loadModule();
    return samples.map(({ text }) => spansOf(text));
  },
  conventions: "The space between the parts of a string that is continued on another line is unchecked.",
  limits: ["A function's body in dollar quotes is a string.", "A quoted name ends with its line."],
  delimiters: [..."'\"\\$.(); \n", "--", "/*", "*/", "$$", "$a$", "E'", "''", "`", "copy t from stdin;\n", "\n\\.\n"],
};
