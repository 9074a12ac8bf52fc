import { type EditorState, Text } from "@codemirror/state";
import type { TokenTree } from "../../tree/tree.js";
import { type Region, regionAt } from "../state.js";

/** A region with its text. The services work in positions of that text, where an outer language's marks are gone. */
export interface EditorCode extends Region {
  readonly doc: Text;
}

const texts = /* @__PURE__ */ new WeakMap<TokenTree, Text>();

/** Undefined in another parser's text, and in text that is not scanned yet. */
export function codeAt(state: EditorState, pos: number, side: -1 | 0 | 1 = -1): EditorCode | undefined {
  const region = regionAt(state, pos, side);
  return region && region.toText(pos) <= region.tokens.validTo ? withText(state, region) : undefined;
}

export function withText(state: EditorState, region: Region): EditorCode {
  const { tokens, joined } = region;
  let doc = tokens.length === state.doc.length ? state.doc : texts.get(tokens);
  if (!doc) {
    const from = region.toDocument(0, false);
    doc = joined === undefined ? state.doc.slice(from, from + tokens.length) : Text.of(joined.split("\n"));
    texts.set(tokens, doc);
  }
  return { ...region, doc };
}
