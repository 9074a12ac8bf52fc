// CodeMirror matches brackets by reading 10,000 characters, and grows a selection by syntax nodes. These go by pairs.
import { bracketMatching, matchBrackets, syntaxTree } from "@codemirror/language";
import { EditorSelection, type EditorState, type Extension, Prec, type SelectionRange } from "@codemirror/state";
import {
  type Command,
  Decoration,
  type DecorationSet,
  type EditorView,
  keymap,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { type Code, scanUntil } from "../../structure/code.js";
import type { Mark } from "../../structure/marks.js";
import { extent, grow, markAt, marksNear } from "../../structure/matching.js";
import { openAt, partner } from "../../structure/pairs.js";
import type { Range } from "../../tree/tree.js";
import { regionAt } from "../state.js";
import { withText } from "./code.js";

/** Gives ranges of a region's text, or undefined if more tokens might change the answer. */
type Question = (code: Code, at: number) => readonly Range[] | undefined;

/** How far the tokens must reach past a position before the marks at it are known. */
const MARGIN = 100;

/** The answer in positions of the document. With `scan`, text that the editor has not got to is scanned as needed. */
function ask(state: EditorState, pos: number, scan: boolean, question: Question): Range[] {
  const region = regionAt(state, pos, 1) ?? regionAt(state, pos, -1);
  if (!region) return [];
  const at = region.toText(pos);
  const code = { ...withText(state, region), tokens: region.ahead.furthest };
  const keep = (further: Code): readonly Range[] | undefined => {
    const { validTo, length } = (region.ahead.furthest = further.tokens);
    return validTo >= Math.min(at + MARGIN, length) ? question(further, at) : undefined;
  };
  const found = (scan ? scanUntil(code, keep) : keep(code)) ?? [];
  return found.map(({ from, to }) => ({ from: region.toDocument(from, false), to: region.toDocument(to, true) }));
}

/** The first of the marks that has a partner, and that partner. */
function firstPair(code: Code, candidates: readonly Mark[]): Mark[] | undefined {
  for (const mark of candidates) {
    const found = partner(code, mark);
    if (found) return [mark, found];
    if (mark.side >= 0 && code.tokens.validTo < code.tokens.length) return undefined;
  }
  return [];
}

/**
 * The partner of the bracket, tag or block word that starts at `pos`, or else of the one that ends there. A tag runs
 * from its `<` to its `>`.
 */
export function matchingBracket(state: EditorState, pos: number): Range | undefined {
  return ask(state, pos, true, (code, at) => {
    const mark = markAt(code, at, 1) ?? markAt(code, at, -1);
    return firstPair(code, mark ? [mark] : [])?.map((end) => extent(code, end));
  })[1];
}

const pairNear: Question = (code, at) => firstPair(code, marksNear(code, at));

function selectEach(move: (state: EditorState, range: SelectionRange) => SelectionRange | undefined): Command {
  return (view) => {
    const { state } = view;
    const { ranges, mainIndex } = state.selection;
    const moved = ranges.map((range) => move(state, range));
    if (!moved.some(Boolean)) return false;
    const selection = EditorSelection.create(
      moved.map((range, index) => range ?? ranges[index]),
      mainIndex,
    );
    view.dispatch({ selection, scrollIntoView: true, userEvent: "select" });
    return true;
  };
}

/** From outside a pair to outside its other end, and from inside to inside. */
const jump = /* @__PURE__ */ selectEach((state, { head }) => {
  const whole: Question = (code, at) => firstPair(code, marksNear(code, at))?.map((mark) => extent(code, mark));
  const [near, far] = ask(state, head, true, whole);
  if (!far) return;
  return EditorSelection.cursor(head === near.from ? far.to : far.from);
});

const select = /* @__PURE__ */ selectEach((state, { from, to }) => {
  const region = regionAt(state, from, 1) ?? regionAt(state, from, -1);
  if (!region) return;
  const ranges: Range[] = ask(state, from, true, (code, at) => {
    const found = grow(code, at, region.toText(to));
    return found ? [found] : openAt(code, at) ? undefined : [];
  });
  // A token, or a string of several, is a node of the syntax tree.
  for (const side of [1, -1] as const) {
    for (
      let node = syntaxTree(state).resolveInner(from, side);
      node.parent && node.name !== "Chunk";
      node = node.parent
    ) {
      if (node.name !== "Bracket" && node.firstChild?.name !== "Bracket") ranges.push(node);
    }
  }
  const all = { from: 0, to: state.doc.length };
  const larger = (range: Range): boolean => range.from <= from && range.to >= to && range.to - range.from > to - from;
  const [least = all] = ranges.filter(larger).sort((a, b) => a.to - a.from - (b.to - b.from));
  return EditorSelection.range(least.to, least.from);
});

/** Whether the editor has CodeMirror's `bracketMatching`, whose plugin is the same object in every call's result. */
function highlightsMatches(view: EditorView): boolean {
  const parts: unknown[] = [bracketMatching()].flat(9);
  return parts.some((part) => part instanceof ViewPlugin && view.plugin(part));
}

/** Draws the matches that CodeMirror's own plugin does not find. */
class Matches {
  decorations: DecorationSet = Decoration.none;

  constructor(private readonly view: EditorView) {
    this.draw(view.state);
  }

  update({ state, startState, changes, docChanged, selectionSet }: ViewUpdate): void {
    // Redrawing around the cursor would break off a composition.
    if (this.view.composing) this.decorations = this.decorations.map(changes);
    else if (docChanged || selectionSet || syntaxTree(state) !== syntaxTree(startState)) this.draw(state);
  }

  private draw(state: EditorState): void {
    const mark = Decoration.mark({ class: "cm-matchingBracket" });
    const cursors = highlightsMatches(this.view) ? state.selection.ranges.filter(({ empty }) => empty) : [];
    const ranges = cursors.flatMap(({ head }) => {
      const pair = ask(state, head, false, pairNear);
      const [near, far] = pair;
      const forward = far && far.from > near.from;
      return far && !matchBrackets(state, forward ? near.from : near.to, forward ? 1 : -1)?.end ? pair : [];
    });
    this.decorations = Decoration.set(
      ranges.map(({ from, to }) => mark.range(from, to)),
      true,
    );
  }
}

export const matches: Extension = /* @__PURE__ */ (() => [
  ViewPlugin.fromClass(Matches, { decorations: (plugin) => plugin.decorations }),
  Prec.high(
    keymap.of([
      { key: "Shift-Mod-\\", run: jump },
      { key: "Mod-i", run: select, preventDefault: true },
    ]),
  ),
])();
