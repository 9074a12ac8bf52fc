// Where the sentences of one paragraph end. A decision reads only the run of marks around it, so the work is linear.
import type { Lexicon } from "./abbreviations.js";
import type { ProseToken } from "./tokens.js";

type Tokens = readonly ProseToken[];

// Unicode's list lacks the ellipsis, the Greek question mark, the Tibetan shad and, before 15.1, the Khmer khan.
const TERMINAL = /^[\p{Sentence_Terminal}…\u037e\u0f0d\u0f0e\u17d4\u17d5]/u;
const DOTS = /^[.…]+$/;
const CLOSER = /^[\p{Pe}\p{Pf}\p{Pi}"'*_]/u;
const CONTINUER = /^[,;:،؛、，；：]/;
// Georgian letters count as small ones, but sentences start with them.
const SMALL = /^[^\P{Ll}\p{sc=Georgian}]/u;
const CAPITAL = /^[\p{Lu}\p{Lt}]/u;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u;
/** Japanese goes on with these after a quoted sentence. */
const QUOTATIVE = /^(?:と|って)/;
const AFTER_TIME = /^(?:[A-Z]{2,4}|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|Eastern|Central|Pacific)$/;

/** The index after the last token of the sentence that starts at `start`. */
export function sentenceEnd(tokens: Tokens, start: number, lexicon: Lexicon): number {
  // Marks before the first word, as in "…and so", end nothing.
  let first = start;
  while (first < tokens.length && tokens[first].role === "punctuation") first++;
  for (let at = first; at < tokens.length;) {
    if (!isTerminal(tokens, at) && !hasOwnStop(tokens[at])) {
      at++;
      continue;
    }
    const end = skipClosers(tokens, at + 1);
    if (end === tokens.length || endsAt(tokens, first, at, end, lexicon)) return end;
    at = end;
  }
  return tokens.length;
}

function isTerminal(tokens: Tokens, at: number): boolean {
  const { role, text } = tokens[at];
  if (role !== "punctuation") return false;
  // Greek writes its question mark as a semicolon.
  return text === ";" ? at > 0 && /^\p{sc=Greek}\p{M}*\p{L}/u.test(tokens[at - 1].text) : TERMINAL.test(text);
}

function hasOwnStop({ role, text }: ProseToken): boolean {
  return role !== "punctuation" && text.endsWith(".");
}

function touchesLast(tokens: Tokens, at: number): boolean {
  return at > 0 && at < tokens.length && tokens[at - 1].to === tokens[at].from;
}

/** Passes what still belongs to a sentence after its first end mark: more of them, quotes, brackets, a note's number. */
function skipClosers(tokens: Tokens, at: number): number {
  for (; at < tokens.length; at++) {
    const { text } = tokens[at];
    const touches = touchesLast(tokens, at);
    const opensWord = touchesLast(tokens, at + 1) && tokens[at + 1].role !== "punctuation";
    if (touches && text === "[" && tokens[at + 1]?.role === "number" && tokens[at + 2]?.text === "]") at += 2;
    else if (isTerminal(tokens, at)) {
      if (!touches && opensWord) break;
    } else if (touches ? !CLOSER.test(text) || (opensWord && /[\p{Pi}"']/u.test(text)) : text !== "»" || opensWord)
      break;
  }
  return at;
}

/** Whether the marks from `at` to `end` close the sentence whose first word is at `first`. */
function endsAt(tokens: Tokens, first: number, at: number, end: number, lexicon: Lexicon): boolean {
  if (CONTINUER.test(tokens[end].text)) return false;
  let ahead = end;
  while (ahead < tokens.length - 1 && isLeadIn(tokens, ahead)) ahead++;
  const next = tokens[ahead];
  const isSmall = next.role.startsWith("word") && SMALL.test(next.text) && !/^.\p{Lu}/u.test(next.text);
  const isClosed = !isTerminal(tokens, end - 1) && end - 1 > at;
  const isDashed = /^\p{Pd}/u.test(tokens[end].text);
  const isSpaced = !touchesLast(tokens, end);
  const marks = tokens
    .slice(at, end)
    .map(({ text }, index) => (isTerminal(tokens, at + index) ? text : index === 0 ? "." : ""))
    .join("");

  if (!DOTS.test(marks)) {
    if (isClosed && QUOTATIVE.test(next.text)) return false;
    if (!isSpaced && /^[.!?;]+$/.test(marks)) return UNSPACED.test(next.text);
    return !(isSmall && (isClosed || isDashed));
  }
  if (!isSpaced) return marks === "." && UNSPACED.test(next.text) && UNSPACED.test(tokens[at - 1]?.text ?? "");
  if (isSmall) return false;
  if (marks !== ".") {
    const isOmission = /^[[(]/.test(tokens[at - 1]?.text ?? "");
    return !isOmission && CAPITAL.test(next.text) && (marks.length > 3 || !/^I(?:$|['’])/.test(next.text));
  }
  if (tokens[at].role === "literal.time") return next.role.startsWith("word") && !AFTER_TIME.test(next.text);
  if (isClosed && tokens[at].role === "punctuation") return true;

  // The pronoun, as in "so did I."
  if (tokens[at].text === "I." && at > first && /^(?!by$)[a-z]+$/.test(tokens[at - 1].text)) return true;

  // A dash after an abbreviation goes on with the sentence, as in a dateline.
  const startsSentence = !isDashed && next.role === "word" && lexicon.starters.has(next.text.replace(/['’].*/, ""));
  if (hasOwnStop(tokens[at])) return startsSentence && at > first && !/^(?:e\.g|i\.e)\.$/i.test(tokens[at].text);
  if (!touchesLast(tokens, at)) return true;
  const { role, text } = tokens[at - 1];
  // The number or letter of a list item.
  if (at - 1 === first && (role === "number" || /^(?:[a-z]|[IVX]+)$/.test(text))) return false;
  if (lexicon.abbreviations.has(text)) return startsSentence && at - 1 > first;
  if (lexicon.dottedOrdinals && /^\d{1,3}$/.test(text)) return startsSentence;
  return !(lexicon.beforeNumbers.has(text) && /^\p{Nd}/u.test(next.text));
}

function isLeadIn(tokens: Tokens, at: number): boolean {
  return tokens[at].role === "punctuation" && !isTerminal(tokens, at);
}
