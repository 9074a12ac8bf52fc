// Editor settings that a grammar leaves out are read off its rules. These are guesses from the plainest ways to write
// a pattern: a rule in any other form adds nothing.
import type { EditorSettings } from "../grammar/editor.js";
import type { MatchRule, WordsRule } from "../grammar/types.js";
import { isRegex } from "../grammar/validate-pattern.js";

type Rule = MatchRule | WordsRule;

const KEYWORD_ROLE = /^(keyword|[a-z]+Keyword|modifier|self|null|bool|atom)(\.|$)/;
const COMMENT_ROLE = /^(comment|lineComment|blockComment)$/;
const TEXT_ROLE = /^(comment|[a-z]+Comment|string|docString|regexp|escape)(\.|$)/;
const WORD = /^[\p{L}_][\p{L}\p{N}_ -]*[\p{L}\p{N}_]$/u;

/** Words or a choice of them, perhaps grouped, with nothing after them but an assertion. */
const CHOICE = /^(?:\\b)?(?:\((?:\?i?:)?)?([\w|]+)\)?(?:\\b|(?:\(\?:)*\(\?[=!].*\))?$/;
const MARK = String.raw`((?:\\\W|[^\\[\](){}.*+?|^$\s])+)`;
const LINE_COMMENT = new RegExp(String.raw`^${MARK}(?:\.|\[\^(?:\\[rn])+\])\*(?:\$|\\n\??)?$`);
const BLOCK_COMMENT = new RegExp(String.raw`^${MARK}(?:\.|\[\^\]|\[\\s\\S\])\*\?${MARK}$`);

/** The result has no undefined values, so that it is the same after a trip through JSON. */
export function editorSettings(given: EditorSettings = {}, rules: readonly Rule[]): EditorSettings {
  const comments = rules.filter(({ role = "" }) => COMMENT_ROLE.test(role)).map(sourceOf);
  const marks = (shape: RegExp): string[] | undefined =>
    comments
      .map((source) => shape.exec(source)?.slice(1))
      .find(Boolean)
      ?.map((mark) => mark.replace(/\\(.)/g, "$1"));
  const named = rules.filter((rule) => wordsOf(rule).length > 0);
  const guessed = {
    lineComment: marks(LINE_COMMENT)?.[0],
    blockComment: marks(BLOCK_COMMENT),
    keywords: [...new Set(named.flatMap(wordsOf))].sort(),
    ignoreCase: (named.length > 0 && named.every(ignoresCase)) || undefined,
  };
  const entries = [...Object.entries(guessed), ...Object.entries(given)].filter(([, value]) => value !== undefined);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries))) as EditorSettings;
}

function wordsOf(rule: Rule): string[] {
  const { role = "" } = rule;
  let words: readonly string[] = [];
  if ("words" in rule && rule.words) words = TEXT_ROLE.test(role) ? [] : rule.words;
  else if (KEYWORD_ROLE.test(role)) {
    const { match } = rule as MatchRule;
    words = typeof match === "string" ? [match] : (CHOICE.exec(sourceOf(rule))?.[1].split("|") ?? []);
  }
  return words.filter((word) => WORD.test(word));
}

function regexOf(rule: Rule): { source: string; flags?: string } | undefined {
  const { match } = rule as MatchRule;
  return isRegex(match) ? match : undefined;
}

function sourceOf(rule: Rule): string {
  return regexOf(rule)?.source ?? "";
}

function ignoresCase(rule: Rule): boolean {
  return !!((rule as WordsRule).ignoreCase || regexOf(rule)?.flags?.includes("i"));
}
