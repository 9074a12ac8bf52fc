import { CompletionContext, closeBrackets, insertBracket } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { foldable, indentOnInput } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { relex } from "../../../src/codemirror/index.js";
import { compile } from "../../../src/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { parsed } from "../support.js";

/** A user's grammar without editor settings. Without a role, no rule matches its brackets. */
export const query = (role?: string) =>
  compile({
    rules: [
      { words: ["select", "where", "group by"], ignoreCase: true, role: "keyword" },
      { match: /\b(?:and|or)\b/i, role: "operatorKeyword" },
      { match: /[a-z]+/i, role: "column" },
      { match: /"[^"\n]*"?/, role: "string" },
      { match: /--.*/, role: "comment" },
      { match: /\/\*[^]*?\*\//, role: "comment" },
      ...(role ? [{ match: /[()[\]{},]+/, role }] : []),
    ],
  });

/** `language` is a shipped one's name, a tokenizer or a list of extensions. `‸` marks the cursor. */
export async function editor(language, text: string) {
  if (typeof language === "string") language = await loadLanguage(language);
  return parsed(
    EditorState.create({
      doc: text.replace("‸", ""),
      selection: { anchor: text.includes("‸") ? text.indexOf("‸") : text.length },
      extensions: [Array.isArray(language) ? language : relex(language), indentOnInput(), closeBrackets()],
    }),
  );
}

export function run(state, command) {
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  return parsed(state);
}

export function type(state, keys: string, closing = false) {
  for (const key of keys) {
    if (key === "\n") state = run(state, insertNewlineAndIndent);
    else {
      const closed = closing && insertBracket(state, key);
      state = parsed((closed || state.update(state.replaceSelection(key), { userEvent: "input.type" })).state);
    }
  }
  return state;
}

export const shown = (state) =>
  `${state.sliceDoc(0, state.selection.main.head)}‸${state.sliceDoc(state.selection.main.head)}`;

/** The hidden text by line number. */
export function folds(state) {
  const found = {};
  for (let number = 1; number <= state.doc.lines; number++) {
    const { from, to } = state.doc.line(number);
    const range = foldable(state, from, to);
    if (range) found[number] = state.sliceDoc(range.from, range.to);
  }
  return found;
}

export function completions(state, explicit = false) {
  const pos = state.selection.main.head;
  return state
    .languageDataAt("autocomplete", pos)
    .flatMap((source) => source(new CompletionContext(state, pos, explicit))?.options ?? [])
    .map(({ label }) => label);
}
