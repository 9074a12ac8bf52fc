// `closeBrackets` is steered by its list of openers alone. It types over a closer that it has inserted if some entry
// starts with the opener, and inserts a pair if an entry equals the key. So a doubled entry, such as `((` or `""`, types
// over and never opens. It also spares a quote the test for the start of a node, which one after a hole would pass.
import { EditorSelection, EditorState, type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { type Code, isLiteral, roleAt } from "../../structure/code.js";
import { inLiteral, nearLiteral } from "../../structure/literals.js";

/** The language data `closeBrackets` of @codemirror/autocomplete, which need not be installed. */
export interface Closing {
  readonly brackets?: readonly string[];
}

/** Listed whatever the language, since the text between a pair may be another language's. */
const COMMON = ["(", "[", "{", "'", '"'];

/** An entry that is its own closer. */
const QUOTE = /^(?![([{<])[!-~]/;

/** Whether the usual list may be wrong at a position: near a literal, or before what could be a user's quote. */
export function isUnusual(code: Code, pos: number): boolean {
  return /[^\w\s)\]},;]/.test(code.doc.sliceString(pos, pos + 1)) || nearLiteral(code, pos);
}

/** What closes at a position of the code, in a language where `usual` does. */
export function closingAt(state: EditorState, code: Code, pos: number, usual: Closing): Closing {
  const { brackets = COMMON } = usual;
  const next = code.doc.sliceString(pos, pos + 1);
  const atQuote = brackets.includes(next);
  if (!state.field(skipped, false) && !inLiteral(code, pos)) {
    const atString = isLiteral(roleAt(code, pos)) && isLiteral(roleAt(code, pos + 1));
    return atQuote && !atString ? { ...usual, brackets: [next + next, ...brackets] } : usual;
  }
  const openers = [...brackets, ...COMMON].filter((entry) => entry[0] === next || !QUOTE.test(entry));
  const over = openers.map((opener) => opener + opener);
  // Backspace deletes an empty pair only if its quote is listed.
  return { ...usual, brackets: atQuote && code.doc.sliceString(pos - 1, pos) === next ? [...over, next] : over };
}

const skip = /* @__PURE__ */ StateEffect.define<string>();

/** The quotes of a closing triple that the cursor has just passed, and that have not been typed. */
const skipped = /* @__PURE__ */ StateField.define<string>({
  create: () => "",
  update: (quotes, tr) =>
    tr.effects.find((effect) => effect.is(skip))?.value ?? (tr.docChanged || tr.selection ? "" : quotes),
});

/** The character that a transaction puts in place of `replaced` characters after every cursor, if it does only that. */
function typed({ startState, changes }: Transaction, replaced: number): string | undefined {
  const { ranges } = startState.selection;
  if (changes.newLength - changes.length !== (1 - replaced) * ranges.length) return undefined;
  const keys: string[] = [];
  changes.iterChanges((from, to, _from, _to, text) => {
    const range = ranges[keys.length];
    keys.push(
      range?.empty && from === range.head && to === from + replaced && text.length === 1 ? text.toString() : "",
    );
  }, true);
  return keys.length === ranges.length && keys.every((key) => key === keys[0]) ? keys[0] : undefined;
}

/** One quote passes a closing triple, as with the stock languages. Whoever types all three gets no more than three. */
export const tripleQuotes: Extension = /* @__PURE__ */ (() => [
  skipped,
  EditorState.transactionFilter.of((tr) => {
    const state = tr.startState;
    const left = state.field(skipped, false);
    const isKey = tr.isUserEvent("input.type") || (left && tr.selection && !tr.annotation(Transaction.userEvent));
    const quote = isKey && typed(tr, left ? 0 : 1);
    if (!quote || (left && quote !== left[0])) return tr;
    const triple = quote.repeat(3);
    if (!left) {
      if (state.selection.ranges.some(({ head }) => state.sliceDoc(head, head + 3) !== triple)) return tr;
      const [closing] = state.languageDataAt<Closing>("closeBrackets", state.selection.main.head);
      if (!closing?.brackets?.some((entry) => entry.startsWith(triple))) return tr;
    }
    // Text is replaced with itself so that the view redraws what the browser has typed into it.
    const spec = state.changeByRange(({ head }) => {
      const to = left ? head : head + 3;
      return { changes: { from: to - 3, to, insert: triple }, range: EditorSelection.cursor(to) };
    });
    return { ...spec, effects: skip.of((left || triple).slice(1)), userEvent: "input.type", scrollIntoView: true };
  }),
])();
