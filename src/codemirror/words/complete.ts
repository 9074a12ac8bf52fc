import { EditorState, type Extension } from "@codemirror/state";
import { isWordEdge } from "../../words/characters.js";
import type { Dictionary } from "../../words/dictionary.js";
import { tokenAt } from "../state.js";
import { checkArguments, roleTest, type WordsOptions } from "./options.js";

// The shapes of @codemirror/autocomplete, which need not be installed.
interface Context {
  readonly state: EditorState;
  readonly pos: number;
  readonly explicit: boolean;
}

interface Details {
  readonly type?: string;
  readonly detail?: string;
  readonly info?: string;
  readonly apply?: string;
  readonly boost?: number;
}

interface Result {
  readonly from: number;
  readonly options: readonly (Details & { readonly label: string })[];
}

export interface CompleteWordsOptions<Value = unknown> extends WordsOptions {
  /** The most words offered at once: 100 unless set. */
  readonly limit?: number;
  /** Fields of a word's completion, as in @codemirror/autocomplete. */
  readonly describe?: (value: Value, key: string) => Details;
}

/** The most characters before the cursor that are taken for the start of a key. */
const MAX_TYPED = 200;

/** Offers a dictionary's keys to CodeMirror's `autocompletion()`. */
export function completeWords<Value>(
  dictionary: Dictionary<Value>,
  options: CompleteWordsOptions<Value> = {},
): Extension {
  checkArguments("completeWords", dictionary, options);
  const { roles, ignoreCase, limit = 100, describe } = options;
  const isChosen = roles && roleTest(roles);

  // A result has no `validFor`: it may be cut at the limit, and the dictionary may change, so each key asks again.
  function autocomplete({ state, pos, explicit }: Context): Result | null {
    const start = Math.max(state.doc.lineAt(pos).from, pos - MAX_TYPED);
    const context = Math.min(start, 2);
    const text = state.doc.sliceString(start - context, pos);
    const roleAt = (at: number): string => tokenAt(state, at)?.role ?? "";
    // A key may hold spaces and punctuation, so every start of a word is tried, the earliest first.
    for (let at = context; at < text.length + (explicit ? 1 : 0); at++) {
      const typed = text.slice(at);
      // With nothing typed, the question is whether a word could start here.
      if (!isWordEdge(typed ? text : `${text}a`, at)) continue;
      const entries = dictionary.completions(typed, { ignoreCase, limit }).filter(([key]) => key !== "");
      const from = pos - typed.length;
      if (entries.length === 0) continue;
      if (
        isChosen &&
        !(typed ? isChosen(roleAt(from)) && isChosen(roleAt(pos - 1)) : wouldBeChosen(state, pos, isChosen))
      )
        continue;
      return { from, options: entries.map(([label, value]) => ({ ...describe?.(value, label), label })) };
    }
    return null;
  }

  const data = [{ autocomplete }];
  return EditorState.languageData.of(() => data);
}

/** Whether a word typed at a position would have a chosen role. Where there is none yet, only typing one can tell. */
function wouldBeChosen(state: EditorState, pos: number, isChosen: (role: string) => boolean): boolean {
  const token = tokenAt(state.update({ changes: { from: pos, insert: "x" }, filter: false }).state, pos);
  return token !== undefined && isChosen(token.role);
}
