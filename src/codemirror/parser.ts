import { DocInput, language, ParseContext } from "@codemirror/language";
import type { Text } from "@codemirror/state";
import { Parser, Tree, type Input, type PartialParse, type TreeFragment } from "@lezer/common";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { type Range, TokenTree } from "../tree/tree.js";
import { editsBetween, editsFromFragments, type Version } from "./edits.js";
import { mirrorTree } from "./mirror.js";
import { Pace } from "./pace.js";
import { RangeMap } from "./ranges.js";
import { Reader } from "./reader.js";
import { type Snapshot, snapshotProp } from "./snapshot.js";
import type { NodeTypes } from "./types.js";

// The characters scanned by one `advance`. The token that crosses the limit is finished, however long it is. Steps
// double from the first to the largest, since a scanner is slow until its tables are filled and its code is compiled.
const FIRST_STEP = 4096;
const LARGEST_STEP = 32768;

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
  /** Only for the parse of an editor's own language. */
  private readonly pace: Pace | undefined;
  private step = FIRST_STEP;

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
    const context = ParseContext.get();
    const own = context && context.state.doc === this.doc && context.state.facet(language)?.parser === parser;
    this.pace = own ? new Pace(context) : undefined;
  }

  get parsedPos(): number {
    return this.map.toDocument(this.tokens?.validTo ?? 0, true);
  }

  stopAt(pos: number): void {
    this.stoppedAt = pos;
  }

  advance(): Tree | null {
    this.pace?.step();
    const stop = this.stoppedAt === null ? this.length : this.map.toText(this.stoppedAt);
    const tokens = (this.tokens = this.tokens ? this.resume(this.tokens, stop) : this.begin(stop));
    if (this.resumed && tokens.validTo > this.resumed.furthest.validTo) this.resumed.furthest = tokens;
    this.step = Math.min(this.step * 2, LARGEST_STEP);
    // Mirroring at each step leaves nothing big for the last one.
    let tree = mirrorTree(tokens, this.parser.types);
    if (tokens.validTo === this.length) this.stoppedAt = null;
    else if (tokens.validTo >= stop) this.stoppedAt = Math.max(this.stoppedAt ?? 0, this.parsedPos);
    // Any `stoppedAt` could make CodeMirror start another parse at once. It learns the truth from the tree's length.
    else if (this.pace?.isOver(tokens.validTo)) this.stoppedAt = null;
    else return null;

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
    if (base?.doc !== this.doc) this.pace?.inTransaction();
    let edits;
    if (tree && base) {
      if (typeof text === "string") edits = base.joined === undefined ? undefined : editsBetween(base.joined, text);
      else if (base.joined === undefined)
        edits = editsFromFragments(fragments, tree, this.map.ranges[0].from, base, this);
    }
    if (!base || !edits) return parser.tokenizer.tokenize(text, { upTo: Math.min(stop, this.step) });
    if (edits.length === 0) {
      if (this.doc && this.doc === base.doc) this.resumed = base;
      return this.resume(withChanged(base.furthest, []), stop);
    }
    const editedTo = edits[edits.length - 1].to + this.length - base.length;
    if (this.pace) this.pace.editedTo = editedTo;
    // Many small edits take one step, however far apart. After an edit that is left for a later step, all tokens count as changed.
    const first = Math.min(edits[0].from, base.furthest.validTo);
    const work = Math.min(editedTo - first, LARGEST_STEP) + this.step;
    const upTo = Math.min(stop, editedTo + this.step);
    return parser.tokenizer.retokenize(base.furthest, edits, text, { upTo, work });
  }

  private resume(tokens: TokenTree, stop: number): TokenTree {
    const upTo = Math.min(stop, tokens.validTo + this.step, this.pace?.horizon ?? Infinity);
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
}

function withChanged({ root, kinds }: TokenTree, changed: readonly Range[]): TokenTree {
  return new TokenTree(root, kinds, changed);
}
