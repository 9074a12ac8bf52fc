import { syntaxTree } from "@codemirror/language";
import { type EditorState, type Extension, Prec, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Dictionary } from "../../words/dictionary.js";
import { tokenAt } from "../state.js";
import { checkArguments, roleTest, type WordsOptions } from "./options.js";

export interface MarkWordsOptions<Value = unknown> extends WordsOptions {
  /** True unless set. */
  readonly wholeWords?: boolean;
  /** The class of the marks, or the class for a word's value. The default, `cm-relex-word`, has a yellow background. */
  readonly class?: string | ((value: Value) => string);
  /** The text that the browser shows when the pointer rests on a word. */
  readonly title?: (value: Value) => string | undefined;
}

interface Span {
  from: number;
  to: number;
}

/** Marks a dictionary's keys in the visible text, and follows the dictionary's changes. */
export function markWords<Value>(dictionary: Dictionary<Value>, options: MarkWordsOptions<Value> = {}): Extension {
  checkArguments("markWords", dictionary, options);
  const { roles, ignoreCase, wholeWords = true, class: className = "cm-relex-word" } = options;
  const isChosen = roles && roleTest(roles);

  function markFor(value: Value): Decoration {
    const title = options.title?.(value);
    const name = typeof className === "string" ? className : className(value);
    return Decoration.mark({ class: name, attributes: title ? { title } : undefined });
  }

  function decorate({ state, visibleRanges }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    // With room for a key and the character beside it, a word that the text's cut makes whole is out of sight.
    for (const around of widen(visibleRanges, dictionary.reach + 2, state.doc.length)) {
      for (const span of isChosen ? spansOf(state, around, isChosen) : [around]) {
        const text = state.doc.sliceString(span.from, span.to);
        for (const match of dictionary.findAll(text, { longest: true, wholeWords, ignoreCase })) {
          const from = span.from + match.from;
          const to = span.from + match.to;
          if (visibleRanges.some((range) => from < range.to && to > range.from)) {
            builder.add(from, to, markFor(match.value));
          }
        }
      }
    }
    return builder.finish();
  }

  class WordMarks {
    decorations: DecorationSet;
    private isStale = false;

    constructor(private readonly view: EditorView) {
      this.decorations = decorate(view);
      dictionary.watchers.add(this.watch);
    }

    // A run of changes is drawn once, and never from within another update.
    private readonly watch = (): void => {
      if (!this.isStale) queueMicrotask(() => this.isStale && this.view.dispatch({}));
      this.isStale = true;
    };

    update({ view, state, startState, changes, docChanged, viewportChanged }: ViewUpdate): void {
      const tree = syntaxTree(state);
      const before = syntaxTree(startState);
      // While the scan catches up after an edit, the old marks stay, as the theme's colours do.
      if (isChosen && !this.isStale && tree.length < view.viewport.to && tree.type === before.type) {
        this.decorations = this.decorations.map(changes);
      } else if (this.isStale || docChanged || viewportChanged || (isChosen && tree !== before)) {
        this.isStale = false;
        this.decorations = decorate(view);
      }
    }

    destroy(): void {
      dictionary.watchers.delete(this.watch);
      this.isStale = false;
    }
  }

  return [
    // Of the highest precedence, so that its spans lie inside the theme's and their colour wins.
    Prec.highest(ViewPlugin.fromClass(WordMarks, { decorations: (plugin) => plugin.decorations })),
    theme,
  ];
}

const theme = /* @__PURE__ */ EditorView.baseTheme({
  ".cm-relex-word": { backgroundColor: "#ffc80055", borderRadius: "2px" },
});

function widen(ranges: readonly Span[], margin: number, length: number): Span[] {
  const spans: Span[] = [];
  for (const { from, to } of ranges) join(spans, Math.max(0, from - margin), Math.min(length, to + margin));
  return spans;
}

/** The runs of adjacent tokens with chosen roles. */
function spansOf(state: EditorState, { from, to }: Span, isChosen: (role: string) => boolean): Span[] {
  const spans: Span[] = [];
  const end = Math.min(to, syntaxTree(state).length);
  for (let pos = from; pos < end;) {
    const token = tokenAt(state, pos);
    const next = token ? Math.min(token.to, end) : pos + 1;
    if (token && isChosen(token.role)) join(spans, pos, next);
    pos = next;
  }
  return spans;
}

function join(spans: Span[], from: number, to: number): void {
  const last = spans.at(-1);
  if (last && last.to >= from) last.to = to;
  else spans.push({ from, to });
}
