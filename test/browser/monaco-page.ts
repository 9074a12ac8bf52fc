// The page of monaco.test.ts.
import tmJavascript from "@shikijs/langs/javascript";
import dracula from "@shikijs/themes/dracula";
import * as monaco from "monaco-editor/editor/editor.api.js";
import "monaco-editor/features/bracketMatching/register.js";
import "monaco-editor/features/codicon/register.js";
import "monaco-editor/features/comment/register.js";
import "monaco-editor/features/folding/register.js";
import "monaco-editor/languages/definitions/javascript/register.js";
import { compile } from "../../src/index.js";
import { tokenizer as javascript } from "../../src/languages/generated/javascript.js";
import { tokenizer as python } from "../../src/languages/generated/python.js";
import { tokenizer as vue } from "../../src/languages/generated/vue.js";
import { registerLanguage } from "../../src/monaco/index.js";
import { nameOf } from "../../src/monaco/names.js";
import { textmate } from "../../src/textmate/index.js";
import { readTheme } from "../../src/themes/index.js";

const theme = readTheme(dracula);
const tokenizers = {
  javascript,
  python,
  vue,
  textmate: textmate(tmJavascript),
  // A quote is a string only if it is closed, so closing it recolours the lines above.
  quotes: compile({
    name: "quotes",
    rules: [
      { match: /"[^"]*"/, role: "string" },
      { match: /\w+/, role: "keyword" },
      { match: /[^]/, role: "none" },
    ],
  }),
};
/** Monaco's theme "vs", for the names that the samples get. */
const VS = {
  comment: "#008000",
  string: "#a31515",
  regexp: "#800000",
  number: "#098658",
  keyword: "#0000ff",
  type: "#008080",
  tag: "#800000",
  key: "#863b00",
  "variable.predefined": "#4864aa",
};

const editor = monaco.editor.create(document.body, { minimap: { enabled: false }, showFoldingControls: "always" });
let current;

const hex = (rgb: string) =>
  `#${rgb
    .match(/\d+/g)!
    .map((n) => (+n).toString(16).padStart(2, "0"))
    .join("")}`;

const app = {
  monaco,
  editor,
  /** The lines that Monaco has asked for. */
  asked: 0,

  open(name: keyof typeof tokenizers, text: string, themed = false) {
    current?.registration.dispose();
    monaco.editor.getModels().forEach((model) => model.dispose());
    monaco.editor.setTheme("vs");
    const setTokensProvider = (id, provider) =>
      monaco.languages.setTokensProvider(id, {
        ...provider,
        tokenize: (line, state) => (app.asked++, provider.tokenize(line, state)),
      });
    const counting = { editor: monaco.editor, languages: { ...monaco.languages, setTokensProvider } };
    const tokenizer = tokenizers[name];
    const registration = registerLanguage(counting, tokenizer, { id: name, theme: themed ? theme : undefined });
    current = { tokenizer, themed, registration };
    editor.setModel(monaco.editor.createModel(text, name));
    editor.focus();
  },

  dispose: () => current.registration.dispose(),

  /** The characters on screen whose colour is not that of a fresh run. */
  wrong(themed = current.themed): string[] {
    editor.render(true);
    const model = editor.getModel()!;
    const text = model.getValue();
    const tree = current.tokenizer.tokenize(text);
    const expected = new Array<string>(text.length);
    if (themed) {
      theme.eachStyle(tree, text, 0, text.length, ({ color }, from, to) =>
        expected.fill(color.toLowerCase(), from, to),
      );
    } else {
      for (const { role, outer = [], from, to } of tree.tokens()) {
        const name = nameOf([...outer, role]);
        expected.fill(VS[name] ?? VS[name.split(".")[0]] ?? "#000000", from, to);
      }
    }
    const height = editor.getOption(monaco.editor.EditorOption.lineHeight);
    const lines = document.querySelectorAll<HTMLElement>(".view-line");
    const wrong = lines.length > 0 ? [] : ["nothing is drawn"];
    for (const line of lines) {
      const lineNumber = 1 + Math.round(line.offsetTop / height);
      let pos = model.getOffsetAt({ lineNumber, column: 1 });
      for (const span of line.querySelectorAll("span > span")) {
        const color = hex(getComputedStyle(span).color);
        // Monaco paints paired brackets over the tokens' colours.
        const bracket = /bracket-highlighting|unexpected-closing-bracket/.test(span.className);
        if (bracket && /omment|^string/.test(tree.tokenAt(pos).role)) wrong.push(`line ${lineNumber}: a bracket pairs`);
        for (const char of span.textContent!.split("")) {
          if (/\S/.test(char) && (char !== text[pos] || (!bracket && color !== expected[pos]))) {
            wrong.push(`line ${lineNumber}: ${char} is ${color}, not ${text[pos]} in ${expected[pos]}`);
          }
          pos++;
        }
      }
    }
    return wrong.slice(0, 5);
  },

  settled: () => {
    const model: any = editor.getModel();
    return model.tokenization.hasAccurateTokensForLine(model.getLineCount());
  },
};
Object.assign(globalThis, { app });
