import { DocInput, language, ParseContext } from "@codemirror/language";
import type { Text } from "@codemirror/state";
import { Parser, Tree, type Input, type PartialParse, type TreeFragment } from "@lezer/common";
import type { Tokenizer } from "../scan/tokenizer.js";
import { type Range, TokenTree } from "../tree/tree.js";
import { editsBetween, editsFromFragments, type Version } from "./edits.js";
import { mirrorTree } from "./mirror.js";
import { RangeMap } from "./ranges.js";
import { Reader } from "./reader.js";
import { type Snapshot, snapshotProp } from "./snapshot.js";
import type { NodeTypes } from "./types.js";

/** The characters scanned by one `advance`. The token that crosses the limit is finished, however long it is. */
const STEP = 65536;

/** How far past the viewport CodeMirror's background worker wants the tree to reach. */
const MARGIN = 100_000;

/** Holds nothing about any document, since states branch and one parser serves many editors. */
export class TokenParser extends Parser {
  constructor(
    readonly tokenizer: Tokenizer,
    readonly types: NodeTypes,
  ) {
    super();
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): PartialParse {
    return new Parse(this, input, fragments, new RangeMap(ranges));
  }
}

class Parse implements PartialParse, Version {
  stoppedAt: number | null = null;
  readonly length: number;
  readonly doc: Text | undefined;
  private readonly text: Reader | string;
  private tokens: TokenTree | undefined;
  /** The snapshot of this same document, if the parse goes on from one. */
  private resumed: Snapshot | undefined;
  private editedTo = 0;

  constructor(
    private readonly parser: TokenParser,
    input: Input,
    private fragments: readonly TreeFragment[],
    private readonly map: RangeMap,
  ) {
    const { ranges, length } = map;
    this.length = length;
    // A nested tree outlives edits elsewhere, and must not keep the whole document of its day alive.
    this.doc = input instanceof DocInput && ranges.length === 1 && length === input.length ? input.doc : undefined;
    this.text =
      ranges.length === 1
        ? new Reader(input, ranges[0].from, length)
        : ranges.map(({ from, to }) => input.read(from, to)).join("");
  }

  get parsedPos(): number {
    return this.map.toDocument(this.tokens?.validTo ?? 0, true);
  }

  stopAt(pos: number): void {
    this.stoppedAt = pos;
  }

  advance(): Tree | null {
    const stop = this.stoppedAt === null ? this.length : this.map.toText(this.stoppedAt);
    const tokens = (this.tokens = this.tokens ? this.resume(this.tokens, stop) : this.begin(stop));
    if (this.resumed && tokens.validTo > this.resumed.furthest.validTo) this.resumed.furthest = tokens;
    // Mirroring at each step leaves nothing big for the last one.
    let tree = mirrorTree(tokens, this.parser.types);
    if (tokens.validTo === this.length) this.stoppedAt = null;
    else if (tokens.validTo >= stop) this.stoppedAt = Math.max(this.stoppedAt ?? 0, this.parsedPos);
    // A lower `stoppedAt` would only make CodeMirror start another parse. It learns the truth from the tree's length.
    else if (tokens.validTo < this.horizon()) return null;

    const joined = typeof this.text === "string" ? this.text : undefined;
    if (joined !== undefined) tree = this.map.spread(tree);
    const { length, doc, parser, map } = this;
    const snapshot: Snapshot = { length, doc, tokenizer: parser.tokenizer, tokens, furthest: tokens, map, joined };
    return new Tree(tree.type, tree.children, tree.positions, tree.length, [[snapshotProp, snapshot]]);
  }

  private begin(stop: number): TokenTree {
    const { parser, fragments, text } = this;
    this.fragments = [];
    // After partial parses the fragments come from several trees, the newest first.
    const tree = fragments.find((fragment) => fragment.tree.type === parser.types.top)?.tree;
    const base = tree?.prop(snapshotProp);
    let edits;
    if (tree && base) {
      if (typeof text === "string") edits = base.joined === undefined ? undefined : editsBetween(base.joined, text);
      else if (base.joined === undefined)
        edits = editsFromFragments(fragments, tree, this.map.ranges[0].from, base, this);
    }
    if (!base || !edits) return parser.tokenizer.tokenize(text, { upTo: Math.min(stop, STEP) });
    if (edits.length === 0) {
      if (this.doc && this.doc === base.doc) this.resumed = base;
      return this.resume(withChanged(base.furthest, []), stop);
    }
    this.editedTo = edits[edits.length - 1].to + this.length - base.length;
    const upTo = Math.min(stop, Math.min(edits[0].from, base.furthest.validTo) + STEP);
    return parser.tokenizer.retokenize(base.furthest, edits, text, { upTo });
  }

  private resume(tokens: TokenTree, stop: number): TokenTree {
    const upTo = Math.min(stop, tokens.validTo + STEP, this.horizon());
    if (tokens.validTo >= upTo) return tokens;
    const next = this.parser.tokenizer.resume(tokens, this.text, { upTo });
    // The steps of one parse are one change to whoever asks for the tokens.
    const changed = [...tokens.changed];
    for (const range of next.changed) {
      let { from } = range;
      while (changed.length > 0 && changed[changed.length - 1].to >= from) from = Math.min(from, changed.pop()!.from);
      changed.push({ from, to: range.to });
    }
    return withChanged(next, changed);
  }

  /**
   * After an edit CodeMirror asks for all that it had before. If the edit opened a string, that would spend the frame
   * on text that nobody sees, and overwrite tokens that closing the string brings back. `ensureSyntaxTree` widens
   * the viewport to what it asks for, so it is never cut short.
   */
  private horizon(): number {
    const context = ParseContext.get();
    if (!context || context.state.doc !== this.doc || context.state.facet(language)?.parser !== this.parser)
      return Infinity;
    return Math.max(context.viewport.to, this.editedTo) + MARGIN;
  }
}

function withChanged({ root, roles }: TokenTree, changed: readonly Range[]): TokenTree {
  return new TokenTree(root, roles, changed);
}
