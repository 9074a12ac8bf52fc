// Tags as marks. Where end tags may be left out, which is in HTML, the language with void elements, each name is
// counted on its own. Elsewhere all tags nest as one kind, so that `/>` need not find its name behind attributes that
// hold elements themselves.
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Code } from "./code.js";
import type { Mark } from "./marks.js";

interface Reading {
  readonly mark?: Mark;
  /** The first position that was read to decide. */
  readonly since: number;
}

/** Reads the tag that is decided at `at`: by the start of a name, or by the `>` of a fragment or of `/>`. */
export function readTag({ tokens, doc }: Code, language: Tokenizer, at: number): Reading {
  const voids = language.editor.elements!.void;
  const cursor = tokens.cursor(at);
  const named = cursor.role.startsWith("tagName");
  const to = named ? cursor.to : at + 1;
  const name = named ? doc.sliceString(at, to) : "";

  // Grammars cut `<`, `</` and `/>` into tokens in different ways, and may allow space in them.
  let lead = "";
  let from = at;
  while (lead === "" || lead === "/") {
    const pos = from - 1;
    if (pos < cursor.from && !cursor.prev()) break;
    if (cursor.role === "angleBracket") lead = doc.sliceString(pos, (from = pos) + 1) + lead;
    else if (cursor.role === "whitespace" && (named || lead === "")) from = cursor.from;
    else break;
  }
  const selfClosing = !named && lead.endsWith("/") && lead !== "</";
  if (selfClosing) {
    from += lead.length - 1;
    while (voids && !cursor.role.startsWith("tagName") && cursor.prev());
  }
  const since = cursor.from - 1;
  if (!selfClosing && lead !== "<" && lead !== "</") return { since };

  const id = voids ? (selfClosing ? doc.sliceString(cursor.from, cursor.to) : name).toLowerCase() : "";
  if (voids && (id === "" || voids.includes(id))) return { since };
  const key = `element ${language.name} ${id}`;
  return { mark: { type: "element", side: lead === "<" ? 1 : -1, key, from, to, at, name }, since };
}

/** Whether two marks of one key are a pair. */
export function namesAgree(a: Mark, b: Mark, { doc }: Code): boolean {
  const selfClosing = (mark: Mark): boolean => doc.sliceString(mark.from, mark.from + 1) === "/";
  return a.name === b.name || !a.key.endsWith(" ") || selfClosing(a) || selfClosing(b);
}
