// The oracle of the SQL dialects: the tokenizers of sql-formatter. No small package has real files of theirs.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { dependency, read } from "./files.js";
import type { Span, Subject } from "./types.js";

interface Token {
  readonly type: string;
  readonly raw: string;
  readonly start: number;
}
interface Dialect {
  readonly tokenizer: { tokenize(text: string, parameters: object): Token[] };
}

const load = (path: string): unknown => createRequire(import.meta.url)(dependency(`sql-formatter/dist/cjs/${path}`));

function spansOf({ type, raw, start: from }: Token): Span[] {
  const to = from + raw.length;
  if (type.endsWith("COMMENT")) return [{ kind: "comment", from, to }];
  if (type === "STRING") return [{ kind: "string", from, to }];
  // It takes the first dot of `1..n` for a decimal point.
  if (type === "NUMBER") return [{ kind: "number", from, to: raw.endsWith(".") ? to - 1 : to }];
  if (/QUOTED|VARIABLE|PARAMETER$/.test(type))
    return /['"]/.test(raw) && raw[0] === "@" ? [{ kind: "unchecked", from, to }] : [];
  // Its lists of single words mix reserved words with names that are special in one place only.
  const maybe = /IDENTIFIER|FUNCTION|DATA_TYPE|KEYWORD$/.test(type);
  return Array.from(raw.matchAll(/[a-z_]\w*/gi), ({ index, 0: word }) => ({
    kind: "keyword",
    maybe,
    from: from + index,
    to: from + index + word.length,
  }));
}

/** `commands` are the lines that a client takes out, and `marks` what the tokenizer would otherwise reject. */
export function dialectSubject(
  language: string,
  options: { dialect: string; commands: RegExp; marks: RegExp },
): Pick<Subject, "oracle" | "source" | "samples" | "spans" | "conventions"> {
  return {
    oracle: "sql-formatter's tokenizer",
    source: "our own sample only",
    samples: () => read([fileURLToPath(new URL(`../demo/samples/${language}.txt`, import.meta.url))]),
    spans(samples) {
      const { createDialect } = load("dialect.js") as { createDialect: (options: unknown) => Dialect };
      const { tokenizer } = createDialect((load("index.js") as Record<string, unknown>)[options.dialect]);
      return samples.map(({ text }) => {
        const spans: Span[] = [];
        const query = text.replace(options.commands, (line: string, from: number) => {
          spans.push({ kind: "unchecked", from, to: from + line.length });
          return " ".repeat(line.length);
        });
        try {
          return [
            ...tokenizer.tokenize(query, { custom: [{ regex: options.marks.source }] }).flatMap(spansOf),
            ...spans,
          ];
        } catch {
          return undefined;
        }
      });
    },
    conventions:
      "The client's commands are unchecked. Only the words of clauses, joins and conditions must be keywords.",
  };
}
