// The page of measurements/monaco.js.
import * as monaco from "monaco-editor/editor/editor.api.js";
import { language } from "monaco-editor/languages/definitions/javascript/javascript.js";
import { tokenizer } from "relex/languages/javascript";
import { registerLanguage } from "relex/monaco";

const COMMENT = 1;
const KEYS = 200;

/** Each time ends when every line of the model has its tokens. */
globalThis.perform = (tool, text) => {
  monaco.languages.register({ id: tool });
  if (tool === "relex") registerLanguage(monaco, tokenizer, { id: tool });
  else monaco.languages.setMonarchTokensProvider(tool, language);
  const model = monaco.editor.createModel(`${text}\n// end`, tool);
  const timed = (action, times = 1) => {
    const start = performance.now();
    for (let i = 0; i < times; i++) {
      action(i);
      model.tokenization.forceTokenization(model.getLineCount());
    }
    const ms = (performance.now() - start) / times;
    if (model.tokenization.getLineTokens(model.getLineCount()).getStandardTokenType(0) !== COMMENT) {
      throw new Error(`${tool}: the last line is not a comment`);
    }
    return ms;
  };
  const type = (i) => {
    const line = 1 + Math.floor((model.getLineCount() * i) / (KEYS + 1));
    model.applyEdits([{ range: new monaco.Range(line, 1, line, 1), text: " " }]);
  };
  const file = timed(() => {});
  timed(type, KEYS);
  return { file, key: timed(type, KEYS) };
};
