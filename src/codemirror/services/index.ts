import { foldService, indentService } from "@codemirror/language";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import type { EditorSettings } from "../../grammar/editor.js";
import { BRACKETS, settingsAt, tokenizerAt } from "../../structure/code.js";
import { inLiteral } from "../../structure/literals.js";
import { codeAt } from "./code.js";
import { completeKeyword } from "./complete.js";
import { fold } from "./fold.js";
import { indent, indentTrigger } from "./indent.js";

type Data = Record<string, unknown>;

const QUOTES = ['"', "'"];

/** CodeMirror's language data for a grammar's settings. */
export function languageData(settings: EditorSettings): Data {
  return { ...typingData(settings), autocomplete: completeKeyword };
}

function typingData(settings: EditorSettings): Data {
  const { lineComment: line, blockComment: block, brackets = BRACKETS, quotes = QUOTES, stringPrefixes } = settings;
  return {
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    closeBrackets: { brackets: [...brackets.map((pair) => pair[0]), ...quotes], stringPrefixes },
    indentOnInput: indentTrigger(settings),
  };
}

/** What differs at a position from the language's own data, which CodeMirror lists after this. */
function localData(state: EditorState, docPos: number, side: -1 | 0 | 1): Data[] {
  const code = codeAt(state, docPos, side);
  if (!code) return [];
  const pos = code.toText(docPos);
  const settings = settingsAt(code, pos);
  const data = tokenizerAt(code, pos) === code.tokenizer ? [] : [typingData(settings)];
  if (state.selection.main.empty && inLiteral(code, pos)) {
    // Nothing closes itself here, but the closing quote can still be typed over.
    const next = code.doc.sliceString(pos, pos + 1);
    data.unshift({ closeBrackets: { brackets: (settings.quotes ?? QUOTES).filter((quote) => quote[0] === next) } });
  }
  return data;
}

/** One value serves every relex language in an editor, since each service finds its own from the syntax tree. */
export const services: Extension = /* @__PURE__ */ (() => [
  foldService.of(fold),
  indentService.of(indent),
  Prec.high(EditorState.languageData.of(localData)),
])();
