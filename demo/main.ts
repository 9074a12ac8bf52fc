import { basicSetup, EditorView } from "codemirror";
import { setUpFiles } from "./files.js";
import { inspector, setUpInspectorButtons } from "./inspector.js";
import { keystrokeMeter } from "./keystroke/index.js";
import { languageNamed } from "./languages.js";
import { Playground } from "./playground.js";
import { samplesOf } from "./sources.js";
import { statusLine } from "./status.js";
import { setUpStream } from "./stream.js";
import { setUpThemeButton, setUpThemeMenu } from "./theme.js";
import { markedWords, setUpWordList } from "./words.js";

const playground = new Playground([
  basicSetup,
  keystrokeMeter,
  inspector,
  statusLine,
  markedWords,
  EditorView.contentAttributes.of({ "aria-label": "Text" }),
]);

setUpThemeButton();
setUpThemeMenu((theme) => playground.useTheme(theme));
setUpWordList();
setUpInspectorButtons(playground.view);
setUpStream(playground.view);
setUpFiles((file) => playground.open(file));

const javascript = languageNamed("javascript")!;
const realFile = samplesOf(javascript).find(({ id }) => id === "real")!;
void playground.show(javascript, realFile).then(() => playground.view.focus());
