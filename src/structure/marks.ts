// Marks are what opens and closes things: brackets, tags and block words, read from the tokens of a leaf.
import { embeddingsIn, languageOf } from "../scan/inspect.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Leaf } from "../tree/node.js";
import { Finger } from "../tree/search.js";
import type { TokenTree } from "../tree/tree.js";
import { BRACKETS, type Code, isLiteral } from "./code.js";
import { readTag } from "./elements.js";

/**
 * "angle" is the `<` or `>` of a tag or of type arguments. "element" is a tag up to its name's end, or `/>`.
 * "embedding" is the token before or after text in another language.
 */
export type MarkType = "bracket" | "angle" | "element" | "block" | "embedding";

/** What a mark is, apart from where it stands. */
export interface Sign {
  readonly type: MarkType;
  /** 1 opens, -1 closes, and 0 is a middle word. */
  readonly side: 1 | 0 | -1;
  /** Marks pair only with those of the same key. It starts with the type. */
  readonly key: string;
}

export interface Mark extends Sign {
  readonly from: number;
  readonly to: number;
  /** The place within the mark that decides it. Marks are ordered by it, and belong to the leaf that holds it. */
  readonly at: number;
  /** An element's, as written. `/>` and a fragment have none. */
  readonly name: string;
}

/** A language's signs by their text. A word's sign comes with the roles that it must have. */
interface Signs {
  readonly brackets: Map<string, Sign>;
  readonly words: Map<string, (Sign & { readonly role: string | undefined })[]>;
}

const signsByLanguage = /* @__PURE__ */ new WeakMap<Tokenizer, Signs>();

function signsOf(language: Tokenizer): Signs {
  let signs = signsByLanguage.get(language);
  if (signs) return signs;
  signsByLanguage.set(language, (signs = { brackets: new Map(), words: new Map() }));
  const { brackets = BRACKETS, blocks = [] } = language.editor;
  for (const pair of brackets) {
    const key = `bracket ${language.name} ${pair}`;
    signs.brackets.set(pair[0], { type: "bracket", side: 1, key }).set(pair[1], { type: "bracket", side: -1, key });
  }
  for (const { open, middle = [], close, role } of blocks) {
    const key = `block ${language.name} ${close}`;
    for (const word of [...open, ...middle, close]) {
      const side = word === close ? -1 : open.includes(word) ? 1 : 0;
      const text = folded(language, word);
      signs.words.set(text, [...(signs.words.get(text) ?? []), { type: "block", side, key, role }]);
    }
  }
  return signs;
}

const folded = (language: Tokenizer, word: string): string => (language.editor.ignoreCase ? word.toLowerCase() : word);

/** What a token of a role may hold. Other tokens hold brackets if they are symbols alone. */
type Content = "nothing" | "tag" | "keyword" | "unmatched" | "other";

// A template's delimiters are no brackets, since the block words between them pair across them.
const WITHOUT_MARKS = /^(whitespace|content|heading|separator\.special|processingInstruction)/;

const contentsByRoles = /* @__PURE__ */ new WeakMap<readonly string[], Content[]>();

function contentsOf(roles: readonly string[]): readonly Content[] {
  const contents = contentsByRoles.get(roles) ?? [];
  contentsByRoles.set(roles, contents);
  for (const role of roles.slice(contents.length)) {
    if (isLiteral(role) || WITHOUT_MARKS.test(role)) contents.push("nothing");
    else if (/^(tagName|angleBracket)/.test(role)) contents.push("tag");
    else if (/^(keyword|[a-z]+Keyword)\b/.test(role)) contents.push("keyword");
    else contents.push(role === "none" ? "unmatched" : "other");
  }
  return contents;
}

const NOT_SYMBOL = /[\w"'`]/;

/**
 * The marks of a leaf that starts at `base`. A tag depends on the tokens before it, so `lookedBack` is told the
 * position of each that was decided by text before the leaf.
 */
export function readMarks(code: Code, leaf: Leaf, base: number, lookedBack?: (at: number) => void): Mark[] {
  const { tokenizer, tokens, doc } = code;
  const contents = contentsOf(tokens.kinds.roles);
  const found: Mark[] = [];
  const add = ({ type, side, key }: Sign, from: number, to: number): number =>
    found.push({ type, side, key, from, to, at: from, name: "" });
  let language = tokenizer;
  let signs = signsOf(language);
  let source: string | undefined;
  let depth = embeddingsIn(leaf.state);
  for (let index = 0, noted = 0; index < leaf.count; index++) {
    if (leaf.notes[noted]?.index === index) {
      for (const after = embeddingsIn(leaf.notes[noted++].state); depth !== after;) {
        const side = after > depth ? 1 : -1;
        add({ type: "embedding", side, key: "embedding" }, base + leaf.start(index), base + leaf.end(index));
        depth += side;
      }
    }
    const kind = leaf.kind(index);
    const content = contents[kind];
    if (content === "nothing") continue;
    const from = base + leaf.start(index);
    if (tokenizer.mixed) signs = signsOf((language = languageOf(tokenizer, kind)));
    const text = (source ??= doc.sliceString(base, base + leaf.length)).slice(from - base, leaf.end(index));
    const role = tokens.kinds.roles[kind];

    const words = signs.words.size > 0 ? signs.words.get(folded(language, text)) : undefined;
    const word = words?.find((sign) => (sign.role === undefined ? content === "keyword" : sign.role === role));
    if (word) add(word, from, from + text.length);
    else if (content === "unmatched" || content === "tag" || !NOT_SYMBOL.test(text)) {
      const angles = content === "tag" && role[0] === "a";
      for (let i = 0; i < text.length; i++) {
        const at = from + i;
        if (content === "tag" && language.editor.elements && (angles ? text[i] === ">" : i === 0)) {
          const { mark, since } = readTag(code, language, at);
          if (mark) found.push(mark);
          if (since < base) lookedBack?.(at);
        }
        const sign = signs.brackets.get(text[i]);
        if (sign && (angles || content !== "tag")) add(sign, at, at + 1);
        else if (angles && /[<>]/.test(text[i])) {
          add({ type: "angle", side: text[i] === "<" ? 1 : -1, key: `angle ${language.name}` }, at, at + 1);
        }
      }
    }
  }
  return found;
}

/** A command asks about the same few leaves of a tree again and again. */
const recentMarks = /* @__PURE__ */ new WeakMap<TokenTree, Map<Leaf, Mark[]>>();
const MOST_RECENT = 16;

export function leafMarks(code: Code, leaf: Leaf, base: number): readonly Mark[] {
  let recent = recentMarks.get(code.tokens);
  if (!recent || recent.size > MOST_RECENT) recentMarks.set(code.tokens, (recent = new Map()));
  let found = recent.get(leaf);
  if (!found) recent.set(leaf, (found = readMarks(code, leaf, base)));
  return found;
}

/** The brackets, tags and words that start in a range, from left to right. An element comes before the `<` that it starts with. */
export function marks(code: Code, from: number, to: number): Mark[] {
  const { root, validTo } = code.tokens;
  const found: Mark[] = [];
  if (!root) return found;
  const finger = new Finger(root);
  // A tag's name may lie past the range, after `</` and a space or two.
  for (let pos = Math.max(from, 0); pos < Math.min(to + 4, validTo); pos = finger.base + finger.leaf!.length) {
    for (const mark of leafMarks(code, finger.seek(pos), finger.base)) {
      if (mark.from >= from && mark.from < to && mark.type !== "embedding") found.push(mark);
    }
  }
  return found.sort((a, b) => a.from - b.from || b.to - a.to);
}
