// Editor settings from VS Code's language-configuration.json, and those that a grammar's scope name implies.
import type { Block, EditorSettings } from "../grammar/editor.js";
import { GrammarError } from "../grammar/error.js";
import { isListOf, isObject, isString } from "../grammar/expect.js";
import { parseJsonc } from "../grammar/jsonc.js";

type Fail = (problem: string) => never;
type Pair = readonly [string, string];

const VOID = "area base br col embed hr img input link meta source track wbr";

/** No configuration says that a language has tags or headings. */
export function impliedSettings(scopeName: string): EditorSettings {
  if (/^text\.html\.markdown\b/.test(scopeName)) return { fold: ["headings"], continueLists: true };
  if (/^text\.html\b/.test(scopeName)) return { elements: { void: VOID.split(" ") } };
  if (/^(text\.xml|source\.tsx|source\.js\.jsx)\b/.test(scopeName)) return { elements: {} };
  return { fold: ["brackets", "comments", "indentation"] };
}

/** Keys that our settings have no form for, such as those that hold regular expressions, are passed over. */
export function configuredSettings(given: unknown, scopeName: string): EditorSettings {
  const fail: Fail = (problem) => {
    throw new GrammarError({ grammar: `${scopeName}, configuration` }, problem);
  };
  const configuration = isString(given) ? parseText(given, fail) : given;
  if (!isObject(configuration)) fail("it must be an object, or the text of a language-configuration.json");
  const { comments, brackets, autoClosingPairs, folding } = configuration;
  const pairs = (value: unknown, key: string): Pair[] => {
    if (!Array.isArray(value)) fail(`"${key}" must be a list of pairs`);
    return value.map((item, index) => pairOf(item, `${key}[${index}]`, fail));
  };
  return {
    ...(comments != null && commentsOf(comments, fail)),
    ...(brackets != null && bracketsOf(pairs(brackets, "brackets"))),
    ...(autoClosingPairs != null && quotesOf(pairs(autoClosingPairs, "autoClosingPairs"))),
    ...(isObject(folding) && folding.offSide === true && { offside: "loose" }),
  };
}

function parseText(text: string, fail: Fail): unknown {
  return parseJsonc(text, (fault) =>
    fail(
      fault
        ? `invalid JSON at line ${fault.line}, column ${fault.column}: ${fault.cause}`
        : "the JSON is nested too deeply",
    ),
  );
}

function pairOf(value: unknown, path: string, fail: Fail): Pair {
  const pair = isObject(value) ? [value.open, value.close] : value;
  if (!isListOf(pair, isString) || (pair as string[]).length !== 2) fail(`"${path}" must be a pair of strings`);
  const [open, close] = pair as string[];
  return [open.trim(), close.trim()];
}

function commentsOf(comments: unknown, fail: Fail): EditorSettings {
  if (!isObject(comments)) fail('"comments" must be an object');
  const line = (isObject(comments.lineComment) ? comments.lineComment.comment : comments.lineComment) ?? "";
  if (!isString(line)) fail('"comments.lineComment" must be a string');
  const block = pairOf(comments.blockComment ?? ["", ""], "comments.blockComment", fail);
  return {
    ...(line.trim() && { lineComment: line.trim() }),
    ...(block[0] && block[1] && { blockComment: block }),
  };
}

function bracketsOf(pairs: readonly Pair[]): EditorSettings {
  const brackets = new Set<string>();
  const blocks: Block[] = [];
  for (const [open, close] of pairs) {
    if (open === close) continue;
    // Where < and > are brackets they are operators too. Those of tags pair by their role.
    if (/^[^\w<]$/.test(open) && /^\W$/.test(close)) brackets.add(open + close);
    else if (/^\w+$/.test(open) && /^\w+$/.test(close)) blocks.push({ open: [open], close });
  }
  return { brackets: [...brackets], ...(blocks.length > 0 && { blocks }) };
}

function quotesOf(pairs: readonly Pair[]): EditorSettings {
  const quotes = new Set<string>();
  const prefixes = new Set<string>();
  for (const [open, close] of pairs) {
    if (!/^(\W)(\1\1)?$/.test(close) || !open.endsWith(close)) continue;
    const prefix = open.slice(0, -close.length);
    if (!/^\w*$/.test(prefix)) continue;
    quotes.add(close);
    if (prefix) prefixes.add(prefix);
  }
  return { quotes: [...quotes], ...(prefixes.size > 0 && { stringPrefixes: [...prefixes] }) };
}
