// The engine for TextMate grammars. Its state is the open rules at the end of a line, and a scan starts only there.
import type { Engine, Scanner } from "../retokenize/engine.js";
import type { Window } from "../retokenize/window.js";
import type { TreeBuilder } from "../tree/builder.js";
import type { KindTable, Leaf, Node, ScopeVisitor } from "../tree/node.js";
import { Finger } from "../tree/search.js";
import { Frame } from "./frames.js";
import { LineScanner } from "./line.js";
import type { Linked } from "./rules.js";
import { Ending, Scope, Scopes } from "./scopes.js";

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

export class TextMateEngine implements Engine<Frame> {
  readonly kinds: Scopes & KindTable;
  /** The first line has a state of its own, since `\A` holds there. */
  readonly start: Frame;
  readonly behind = 0;
  private readonly root: Frame;
  private readonly lines: LineScanner;
  /** That of the last line, without its break. */
  private length = 0;

  constructor({ root, injections }: Linked, scopeName: string) {
    const scope = new Scope(scopeName, null);
    this.kinds = Object.assign(new Scopes(), { eachScope: this.eachScope.bind(this) });
    this.root = new Frame(null, root, scope, scope, "", false, -1, -1, -1);
    this.start = new Frame(null, root, scope, scope, "first", false, -1, -1, -1);
    this.lines = new LineScanner(injections, this.kinds);
  }

  scanner(text: Window, builder: TreeBuilder): Scanner<Frame> {
    let state = this.start;
    return {
      restart: (given) => void (state = given),
      isIn: (other) => Frame.same(state, other),
      scan: (until) => {
        while (builder.end < until) state = this.addLine(text, builder, state);
      },
    };
  }

  stateAfter(leaf: Leaf, index: number): Frame | null {
    return this.kinds.endings[leaf.kind(index)] === Ending.Break ? (leaf.stateAfter(index) as Frame) : null;
  }

  /** Scans the line at `from`. Gives the state after it. */
  private scanLine(text: Window, from: number, state: Frame): Frame {
    const { subject } = this.lines;
    subject.end = 0;
    for (let pos = from; pos < text.length;) {
      text.cover(pos);
      const end = Math.min(text.end, text.length);
      pos = text.offset + subject.read(text.text, pos - text.offset, end - text.offset);
      if (pos < end) break;
    }
    this.length = subject.end;
    return this.lines.scan(state === this.start ? this.root : state, state === this.start);
  }

  private addLine(text: Window, builder: TreeBuilder, state: Frame): Frame {
    const from = builder.end;
    const after = this.scanLine(text, from, state);
    const { kinds, length } = this;
    const { scopes, ends, count, capped } = this.lines;
    for (let index = 0, end = 0; end < length; index++) {
      const scope = scopes[index];
      const kind =
        capped && index === count - 1
          ? kinds.kindOf(scope, Ending.Capped)
          : scope.kind || kinds.kindOf(scope, Ending.Within);
      builder.add(kind, from + (end = Math.min(ends[index], length)), 1, builder.state);
    }
    let end = from + length;
    if (end === text.length) return after;
    // Only a carriage return depends on the character after it.
    const bare =
      text.unitAt(end++) === CARRIAGE_RETURN && !(end < text.length && text.unitAt(end) === LINE_FEED && ++end);
    builder.add(after.content.breakKind || kinds.kindOf(after.content, Ending.Break), end, +bare, after);
    return after;
  }

  private eachScope(root: Node, text: Window, from: number, to: number, visit: ScopeVisitor): void {
    const { kinds, lines } = this;
    const finger = new Finger(root);
    // The line that was read again, if a token's kind did not name its scopes.
    let again = { to: 0, scopes: [] as Scope[], index: 0 };
    for (let pos = from; pos < to;) {
      const leaf = finger.seek(pos);
      for (let { index } = finger, { base } = finger; index < leaf.count && pos < to; index++) {
        const kind = leaf.kind(index);
        const start = base + leaf.start(index);
        let scope = kinds.scopes[kind];
        if (!scope && kinds.endings[kind] === Ending.Break) scope = (leaf.stateAfter(index) as Frame).content;
        if (!scope && start >= again.to) {
          const { at, state, passed } = this.lineStart(root, start);
          this.scanLine(text, at, state);
          again = { to: at + this.length, scopes: lines.scopes.slice(0, lines.count), index: passed };
        }
        pos = base + leaf.end(index);
        visit(scope ?? again.scopes[again.index], start, pos, kinds.endings[kind] === Ending.Capped);
        again.index++;
      }
    }
  }

  /** The start of the line with the token at `pos`, its state, and the number of its tokens before that one. */
  private lineStart(root: Node, at: number): { at: number; state: Frame; passed: number } {
    const finger = new Finger(root);
    for (let passed = 0; ; passed++) {
      const state = at === 0 ? this.start : this.stateAfter(finger.seek(at - 1), finger.index);
      if (state) return { at, state, passed };
      at = finger.base + finger.leaf!.start(finger.index);
    }
  }
}
