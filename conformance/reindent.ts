// Reindents real files with relex and with CodeMirror's stock languages, and counts the lines that come out as they were.
// Usage: tsx conformance/reindent.ts [--show] [--seed=N] [language ...]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { cpp } from "@codemirror/lang-cpp";
import { css } from "@codemirror/lang-css";
import { go } from "@codemirror/lang-go";
import { html } from "@codemirror/lang-html";
import { java } from "@codemirror/lang-java";
import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { markdown } from "@codemirror/lang-markdown";
import { python } from "@codemirror/lang-python";
import { rust } from "@codemirror/lang-rust";
import { PostgreSQL, sql } from "@codemirror/lang-sql";
import { xml } from "@codemirror/lang-xml";
import { yaml } from "@codemirror/lang-yaml";
import { ensureSyntaxTree, indentRange, indentUnit } from "@codemirror/language";
import { countColumn, EditorState, type Extension } from "@codemirror/state";
import { format } from "prettier";
import { relex, tokenTree } from "../src/codemirror/index.js";
import { loadLanguage } from "../src/languages/index.js";
import { continues } from "../src/structure/code.js";
import { subjectOf } from "./compare.js";
import { debianFiles, dependency, filesUnder, isInstalled, read } from "./files.js";
import type { Sample } from "./types.js";

/** The share of a formatter's lines that must be kept. */
export const TARGET = 0.97;

/** The characters that are compared of each language, and the most of one file. */
const SIZE = 300_000;
const LARGEST = 80_000;

interface Style {
  readonly stock: () => Extension;
  /** One level. Without it, each file's commonest step. */
  readonly unit?: string;
  /** Without a formatter, files are taken as their authors left them. */
  readonly formatter?: { readonly name: string; format(text: string): Promise<string> | string };
  /** Without it, the files on which the language's tokens are checked. */
  readonly samples?: () => Sample[];
}

const prettier = (parser: string): Omit<Style, "stock"> => ({
  unit: "  ",
  formatter: { name: "Prettier", format: (text) => format(text, { parser }) },
});

const program = (name: string, ...args: string[]): Style["formatter"] => ({
  name,
  format: (input) => execFileSync(name, args, { input, encoding: "utf8", stdio: "pipe" }),
});

const under = (wanted: RegExp, ...folders: string[]): Sample[] =>
  read(
    folders.flatMap((folder) => filesUnder(dependency(folder), wanted)),
    Infinity,
  );

export const styles: Record<string, Style> = {
  javascript: {
    stock: javascript,
    ...prettier("babel"),
    samples: () => under(/\.js$/, "eslint/lib", "yaml/dist", "parse5/dist", "commonmark/lib"),
  },
  jsx: { stock: () => javascript({ jsx: true }), ...prettier("babel") },
  typescript: { stock: () => javascript({ typescript: true }), ...prettier("typescript") },
  tsx: { stock: () => javascript({ typescript: true, jsx: true }), ...prettier("typescript") },
  css: { stock: css, ...prettier("css") },
  html: { stock: html, ...prettier("html") },
  json: { stock: json, ...prettier("json") },
  go: {
    stock: go,
    unit: "\t",
    formatter: program("gofmt"),
    samples: () =>
      read(debianFiles("golang-1.19-src", /\/src\/(?:net|go|os|sync|text)\/(?!.*testdata).*\.go$/), Infinity),
  },
  rust: { stock: rust, unit: "    ", formatter: program("rustfmt", "--edition", "2021") },
  c: { stock: cpp },
  cpp: { stock: cpp },
  java: { stock: java },
  python: { stock: python },
  yaml: { stock: yaml },
  sql: { stock: () => sql({ dialect: PostgreSQL }) },
  xml: { stock: xml },
  markdown: { stock: markdown },
};

const TAB_SIZE = 8;
const widthOf = (line: string): number => countColumn(/^\s*/.exec(line)![0], TAB_SIZE);

function commonestStep(text: string): string {
  const counts = new Array<number>(TAB_SIZE + 1).fill(0);
  const lines = text.split("\n").filter((line) => line.trim());
  lines.slice(1).forEach((line, above) => {
    const step = widthOf(line) - widthOf(lines[above]);
    if (step > 1 && step <= TAB_SIZE && /[{:>]\s*$/.test(lines[above])) counts[step]++;
  });
  return " ".repeat(counts.indexOf(Math.max(...counts)) || 2);
}

function parsed(doc: string, extensions: Extension): EditorState {
  const state = EditorState.create({ doc, extensions });
  ensureSyntaxTree(state, state.doc.length, Infinity);
  return state.update().state;
}

const reindented = (state: EditorState): string[] => indentRange(state, 0, state.doc.length).apply(state.doc).toJSON();

export interface Result {
  /** The lines that are not blank, and how many of them each side keeps. */
  lines: number;
  relex: number;
  stock: number;
  /** The first line of each run that relex moves, after the lines above it. */
  readonly faults: string[];
}

/**
 * relex gets each text without its indentation, so that leaving a line alone earns nothing. Lines within strings and
 * comments keep theirs, as do languages in which it has meaning. The stock language gets the text as it is.
 */
export async function compareIndentation(language: string, samples: readonly Sample[]): Promise<Result> {
  const { stock, unit } = styles[language];
  const tokenizer = (await loadLanguage(language))!;
  const result: Result = { lines: 0, relex: 0, stock: 0, faults: [] };
  for (const { name, text } of samples) {
    const shared = [indentUnit.of(unit ?? commonestStep(text)), EditorState.tabSize.of(TAB_SIZE)];
    const original = parsed(text, [relex(tokenizer), shared]);
    const code = { tokenizer, tokens: tokenTree(original)!, doc: original.doc };
    const lines = original.doc.toJSON();
    const flat = lines.map((line, index) =>
      tokenizer.editor.offside || continues(code, code.doc.line(index + 1)) ? line : line.trimStart(),
    );
    const ours = reindented(parsed(flat.join("\n"), [relex(tokenizer), shared]));
    const theirs = reindented(parsed(text, [stock(), shared]));
    let shift = 0;
    lines.forEach((line, index) => {
      if (!line.trim()) return;
      const moved = widthOf(ours[index]) - widthOf(line);
      result.lines++;
      if (moved === 0) result.relex++;
      else if (shift === 0)
        result.faults.push(
          [`${name}:${index + 1} moves by ${moved}`, ...lines.slice(Math.max(0, index - 3), index + 1)].join("\n"),
        );
      if (widthOf(theirs[index]) === widthOf(line)) result.stock++;
      shift = moved;
    });
  }
  return result;
}

/** Up to `size` characters of a language's files, taken evenly from all of them and formatted. */
export async function samplesOf(language: string, size = SIZE, seed = 0): Promise<Sample[]> {
  const { formatter, samples } = styles[language];
  const all = (samples ?? (await subjectOf(language)).samples)().filter(({ text }) => text.length <= LARGEST);
  const order = (index: number): number => ((index + 1) * (0.618034 + seed * 0.1371)) % 1;
  const chosen: Sample[] = [];
  for (const index of [...all.keys()].sort((a, b) => order(a) - order(b))) {
    if (size <= 0) break;
    const { name, text } = all[index];
    try {
      chosen.push({ name, text: formatter ? await formatter.format(text) : text });
      size -= text.length;
    } catch (error) {
      // A formatter may reject a file, but it must be there.
      if ((error as NodeJS.ErrnoException).code === "ENOENT") throw error;
    }
  }
  return chosen;
}

export const passes = (language: string, { lines, relex, stock }: Result): boolean =>
  lines > 0 && relex >= stock && (!styles[language].formatter || relex >= TARGET * lines);

async function main(args: string[]): Promise<number> {
  const chosen = args.filter((arg) => !arg.startsWith("--"));
  const seed = Number(args.find((arg) => arg.startsWith("--seed="))?.slice("--seed=".length) ?? 0);
  const unknown = chosen.find((language) => !Object.hasOwn(styles, language));
  if (unknown !== undefined) {
    console.error(`There is no language "${unknown}". There are: ${Object.keys(styles).join(", ")}.`);
    return 2;
  }
  let status = 0;
  console.log("| language | layout by | lines | relex keeps | stock keeps |\n|---|---|---|---|---|");
  for (const language of chosen.length > 0 ? chosen : Object.keys(styles)) {
    const missing = (await subjectOf(language)).debian?.files?.filter((name) => !isInstalled(name)) ?? [];
    if (missing.length > 0) {
      console.error(`${language} needs the Debian packages ${missing.join(", ")}.`);
      status = 1;
      continue;
    }
    const result = await compareIndentation(language, await samplesOf(language, SIZE, seed));
    const share = (kept: number): string => `${((100 * kept) / result.lines).toFixed(1)}%`;
    const layout = styles[language].formatter?.name ?? "the authors";
    if (args.includes("--show")) console.log(result.faults.join("\n\n"));
    console.log(`| ${language} | ${layout} | ${result.lines} | ${share(result.relex)} | ${share(result.stock)} |`);
    if (passes(language, result)) continue;
    console.error(`${language} falls short. --show lists the lines that move.`);
    status = 1;
  }
  return status;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = await main(process.argv.slice(2));
