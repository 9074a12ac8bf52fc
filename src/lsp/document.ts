import { LiveDocument } from "../retokenize/document.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { type FoldingRange, foldingRanges } from "./folding.js";
import { offsetsOf, type PositionRange } from "./positions.js";
import { encode, STRIDE } from "./tokens.js";

/** Without a range, the text is the whole document. */
export interface ContentChange {
  readonly range?: PositionRange;
  readonly text: string;
}

export interface SemanticTokens {
  resultId: string;
  data: number[];
}

export interface SemanticTokensDelta {
  resultId: string;
  edits: { start: number; deleteCount: number; data: number[] }[];
}

/** Counts over all documents, so that one that is opened again never takes an old id for its own. */
let results = 0;

/** An open document, which follows the client's changes and answers its requests. */
export class SemanticDocument {
  private readonly live: LiveDocument;
  /** The last result, and how many of its lines at each end have kept their tokens since. */
  private sent: (SemanticTokens & { lines: number; head: number; tail: number }) | undefined;

  constructor(tokenizer: Tokenizer, text: string) {
    this.live = new LiveDocument(tokenizer);
    this.live.replace(0, 0, text);
  }

  /** Takes the `contentChanges` of `didChange`. Each refers to the text that the one before it left. */
  update(changes: readonly ContentChange[]): void {
    if (!Array.isArray(changes)) throw new TypeError("The changes must be a list of { range?, text }");
    const { live, sent } = this;
    for (const { range, text } of changes) {
      const splice = range ? live.replace(...offsetsOf(live, range), text) : this.replaceAll(text);
      if (!sent) continue;
      sent.head = Math.min(sent.head, splice.from);
      sent.tail = Math.min(sent.tail, live.lines - splice.from - splice.count);
    }
  }

  full(): SemanticTokens {
    const data = encode(this.live.tree, this.live, 0, this.live.length);
    return { resultId: this.remember(data.slice()), data };
  }

  range(range: PositionRange): { data: number[] } {
    return { data: encode(this.live.tree, this.live, ...offsetsOf(this.live, range)) };
  }

  /** What makes the present result of the last one. For any other id, the full result, as the protocol allows. */
  delta(previousResultId: string): SemanticTokens | SemanticTokensDelta {
    const { live, sent } = this;
    if (!sent || sent.resultId !== previousResultId) return this.full();
    const { data: old, head, tail } = sent;
    if (head === Infinity) return { resultId: sent.resultId, edits: [] };
    const [start, lineBefore] = seek(old, head);
    const [kept, lastLine] = seek(old, sent.lines - tail, start, lineBefore);
    const data = encode(live.tree, live, live.startOf(head), live.startOf(live.lines - tail), lineBefore);
    let end = kept;
    if (kept < old.length) {
      // The first token that stays counts its line from the last new one.
      const line = lastLine + old[kept] + live.lines - sent.lines;
      data.push(line - seek(data, Infinity, 0, lineBefore)[1], ...old.slice(kept + 1, (end += STRIDE)));
    }
    const same = data.length === end - start && data.every((value, index) => value === old[start + index]);
    const resultId = this.remember(same ? old : old.slice(0, start).concat(data, old.slice(end)));
    return { resultId, edits: same ? [] : [{ start, deleteCount: end - start, data }] };
  }

  foldingRanges(tabSize?: number): FoldingRange[] {
    return foldingRanges(this.live.tokenizer, this.live.tree, this.live.toString(), tabSize);
  }

  /** Replaces only what differs, so that a client that sends whole texts gets small deltas too. */
  private replaceAll(text: string): ReturnType<LiveDocument["replace"]> {
    if (typeof text !== "string") throw new TypeError(`The new text must be a string, but is ${typeof text}`);
    const old = this.live.toString();
    const most = Math.min(old.length, text.length);
    let from = 0;
    let back = 0;
    while (from < most && old[from] === text[from]) from++;
    while (from + back < most && old[old.length - 1 - back] === text[text.length - 1 - back]) back++;
    return this.live.replace(from, old.length - back, text.slice(from, text.length - back));
  }

  private remember(data: number[]): string {
    this.sent = { resultId: String(++results), data, lines: this.live.lines, head: Infinity, tail: Infinity };
    return this.sent.resultId;
  }
}

/** The index of the first token on or after a line, and the line of the token before it. */
function seek(data: readonly number[], wanted: number, index = 0, line = 0): [index: number, line: number] {
  for (; index < data.length && line + data[index] < wanted; index += STRIDE) line += data[index];
  return [index, line];
}
