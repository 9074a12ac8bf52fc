// Types real lines key by key with `closeBrackets`. What the stock language gives back as typed, relex must too.
// Usage: tsx conformance/typing.ts [language ...]
import { fileURLToPath } from "node:url";
import { closeBrackets, insertBracket } from "@codemirror/autocomplete";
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
import { ensureSyntaxTree, type LanguageSupport, syntaxTreeAvailable } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { relex } from "../src/codemirror/index.js";
import type { Grammar } from "../src/grammar/types.js";
import { loadLanguage } from "../src/languages/index.js";
import { grammar as markdownGrammar } from "../src/languages/markdown.js";
import { subjectOf } from "./compare.js";
import { isInstalled } from "./files.js";
import type { Sample } from "./types.js";

export const stock: Record<string, () => LanguageSupport> = {
  c: cpp,
  cpp,
  css,
  go,
  html,
  java,
  javascript,
  json,
  jsx: () => javascript({ jsx: true }),
  markdown: markdownWithFences,
  python,
  rust,
  sql: () => sql({ dialect: PostgreSQL }),
  tsx: () => javascript({ jsx: true, typescript: true }),
  typescript: () => javascript({ typescript: true }),
  xml,
  yaml,
};

/** A fence's language decides what closes in it, so both sides must know the same ones. `markdown()` alone knows none. */
function markdownWithFences(): LanguageSupport {
  const known = (markdownGrammar.languages as Grammar[]).filter(({ name }) => Object.hasOwn(stock, name!));
  const fences = new Map(
    known.flatMap(({ name, aliases = [] }) => {
      const { language } = stock[name!]();
      return [name, ...aliases].map((alias) => [alias, language] as const);
    }),
  );
  return markdown({ codeLanguages: (info) => fences.get(info.toLowerCase()) ?? null });
}

const LINES = 300;
const LONGEST = 160;
/**
 * A file is cut this far after the line, since the stock parsers may read all the rest again at each key. A block comment
 * is kept to its end: they are very slow on one that is left open.
 */
const AFTER = 500;
/** Lines are taken from this much of the start of each file. */
const BEFORE = 12_000;
const SHOWN = 10;

/** A line without its indentation, and the text around it. */
export interface Place {
  readonly file: string;
  readonly before: string;
  readonly line: string;
  readonly after: string;
}

export interface Result {
  /** How many typings there were, two for each line, and how many came back as typed. */
  readonly typings: number;
  readonly stock: number;
  readonly relex: number;
  /** Those that only the stock language gave back. */
  readonly worse: readonly string[];
}

/** Up to `count` different lines with a bracket or a quote, evenly spread. One that ends in an opener never comes back. */
export function placesIn(samples: readonly Sample[], count: number): Place[] {
  const places = new Map<string, Place>();
  for (const { name: file, text: raw } of samples) {
    const text = raw.replace(/\r\n?/g, "\n");
    for (const { 0: line, index } of text.matchAll(/\S[^\n]*/g)) {
      if (index > BEFORE) break;
      if (line.length > LONGEST || !/[([{"'`]/.test(line) || /[([{]$/.test(line) || places.has(line)) continue;
      const end = index + line.length;
      const close = text.indexOf("*/", text.lastIndexOf("/*", end + AFTER));
      const cut = Math.max(end + AFTER, close < end + BEFORE ? close + 2 : 0);
      places.set(line, { file, before: text.slice(0, index), line, after: text.slice(end, cut) });
    }
  }
  const step = Math.max(1, places.size / count);
  return [...places.values()].filter((_, index) => index % step < 1);
}

function parsed(state: EditorState): EditorState {
  if (syntaxTreeAvailable(state)) return state;
  ensureSyntaxTree(state, state.doc.length, Infinity);
  return state.update({}).state;
}

/** What stands between `before` and `after` once the line is typed there. */
export function typeLine(language: Extension, { before, line, after }: Omit<Place, "file">): string {
  const extensions = [language, closeBrackets()];
  let state = EditorState.create({ doc: before + after, selection: { anchor: before.length }, extensions });
  for (const key of line) {
    state = parsed(state);
    state = (insertBracket(state, key) ?? state.update(state.replaceSelection(key), { userEvent: "input.type" })).state;
  }
  return state.sliceDoc(before.length, state.doc.length - after.length);
}

/** Types each line into an empty document, and in its place. */
export async function compareTyping(language: string, places: readonly Place[]): Promise<Result> {
  const [ours, theirs] = [relex((await loadLanguage(language))!), stock[language]()];
  const result = { typings: 0, stock: 0, relex: 0, worse: [] as string[] };
  for (const place of places.flatMap((place) => [{ ...place, file: "alone", before: "", after: "" }, place])) {
    const got = typeLine(ours, place);
    const kept = typeLine(theirs, place) === place.line;
    result.typings++;
    if (kept) result.stock++;
    if (got === place.line) result.relex++;
    else if (kept) result.worse.push(`${place.file}\n    typed ${place.line}\n    got   ${got}`);
  }
  return result;
}

async function main(chosen: readonly string[]): Promise<void> {
  const unknown = chosen.find((language) => !Object.hasOwn(stock, language));
  if (unknown !== undefined) {
    console.error(`There is no stock language "${unknown}". There are: ${Object.keys(stock).join(", ")}.`);
    process.exit(2);
  }
  console.log("| language | typings | stock keeps | relex keeps | only stock keeps |\n|---|---|---|---|---|");
  for (const language of chosen) {
    const subject = await subjectOf(language);
    const missing = subject.debian?.files?.filter((name) => !isInstalled(name)) ?? [];
    if (missing.length > 0) {
      console.error(`${language} was not compared. It needs: apt-get install ${missing.join(" ")}`);
      process.exitCode = 1;
      continue;
    }
    const { typings, stock, relex, worse } = await compareTyping(language, placesIn(subject.samples(), LINES));
    console.log(`| ${[language, typings, stock, relex, worse.length].join(" | ")} |`);
    for (const report of worse.slice(0, SHOWN)) console.error(`  ${report}`);
    if (worse.length > 0 || typings === 0) process.exitCode = 1;
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(stock));
}
