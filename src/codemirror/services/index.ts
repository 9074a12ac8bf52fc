import { foldService, indentService } from "@codemirror/language";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import type { EditorSettings } from "../../grammar/editor.js";
import type { Tokenizer } from "../../retokenize/tokenizer.js";
import { BRACKETS, settingsAt, tokenizerAt } from "../../structure/code.js";
import { type Closing, closingAt, isUnusual, tripleQuotes } from "./close.js";
import { codeAt } from "./code.js";
import { completeKeyword } from "./complete.js";
import { fold } from "./fold.js";
import { indent, indentTrigger, quoteTrigger } from "./indent.js";
import { matches } from "./match.js";

type Data = Record<string, unknown>;

const QUOTES = ['"', "'"];

/** CodeMirror's language data for a grammar's settings. */
export function languageData({ editor, host }: Tokenizer): Data {
  return { ...typingData(editor, !!host), autocomplete: completeKeyword };
}

function typingData(settings: EditorSettings, isTemplate = false): Data {
  const { lineComment: line, blockComment: block, brackets = BRACKETS, quotes = QUOTES, stringPrefixes } = settings;
  return {
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    closeBrackets: { brackets: [...brackets.map((pair) => pair[0]), ...quotes], stringPrefixes },
    indentOnInput: indentTrigger(settings, isTemplate),
    ...(settings.wordChars && { wordChars: settings.wordChars }),
  };
}

/** The last answer for each state, since every extension that follows typing asks about the cursor. */
const answers = /* @__PURE__ */ new WeakMap<EditorState, { pos: number; side: number; data: Data[] }>();

function localData(state: EditorState, pos: number, side: -1 | 0 | 1): Data[] {
  let last = answers.get(state);
  if (last?.pos !== pos || last.side !== side)
    answers.set(state, (last = { pos, side, data: dataAt(state, pos, side) }));
  return last.data;
}

/** What differs at a position from the language's own data, which CodeMirror lists after this. */
function dataAt(state: EditorState, docPos: number, side: -1 | 0 | 1): Data[] {
  const code = codeAt(state, docPos, side);
  if (!code) return [];
  const pos = code.toText(docPos);
  const isOwn = tokenizerAt(code, pos) === code.tokenizer;
  const embedded: Data[] = isOwn ? [] : [{ wordChars: "", ...typingData(settingsAt(code, pos)) }];
  const indentOnInput = quoteTrigger(code, pos);
  if (indentOnInput) embedded.push({ indentOnInput });
  if (!state.selection.main.empty || !isUnusual(code, pos)) return embedded;
  const local = {
    // A getter, since every kind of language data is asked of every provider.
    get closeBrackets(): Closing {
      const providers = state.facet(EditorState.languageData).filter((provider) => provider !== localData);
      const usual = [...embedded, ...providers.flatMap((provider) => provider(state, docPos, side))];
      return closingAt(state, code, pos, usual.find((data) => data.closeBrackets)?.closeBrackets ?? {});
    },
  };
  return [local, ...embedded];
}

/** One value serves every relex language in an editor, since each service finds its own from the syntax tree. */
export const services: Extension = /* @__PURE__ */ (() => [
  matches,
  foldService.of(fold),
  indentService.of(indent),
  Prec.high(EditorState.languageData.of(localData)),
  tripleQuotes,
])();
