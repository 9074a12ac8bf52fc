import { NodeProp } from "@lezer/common";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { TokenTree } from "../tree/tree.js";
import type { Version } from "./edits.js";
import type { RangeMap } from "./ranges.js";

/** What a syntax tree was made from. It never refers to an earlier snapshot. */
export interface Snapshot extends Version {
  readonly tokenizer: Tokenizer;
  /** The tokens that the syntax tree mirrors. */
  readonly tokens: TokenTree;
  /** Replaced as later parses of the same document get further: CodeMirror drops their work at a keystroke. */
  furthest: TokenTree;
  /** Where the text lay when it was parsed. An outer language may since have moved the tree. */
  readonly map: RangeMap;
  /** The text, if it was put together from several ranges. */
  readonly joined: string | undefined;
}

export const snapshotProp = /* @__PURE__ */ new NodeProp<Snapshot>({ perNode: true });
