import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { basicSetup, EditorView } from "codemirror";
import type { Grammar, Tokenizer } from "relex";
import { relex } from "relex/codemirror";
import { tokenizer as json } from "relex/languages/json";
import { shippedLanguage } from "../../src/languages/registry.js";
import { count, element, formatTime } from "../dom.js";
import type { LanguageModule } from "../languages.js";
import { editorTheme } from "../theme.js";
import { grammarsOf } from "../tokenizer.js";
import { compileText, type Outcome } from "./compiler.js";
import { formatGrammar } from "./format.js";

const PAUSE_MS = 120;

/** The user's version of a language's grammar. */
interface Draft {
  readonly module: LanguageModule;
  readonly original: string;
  state: EditorState;
}

/** Edits the grammar of the present language, and calls `use` with each version that compiles. */
export class GrammarPane {
  private readonly view = new EditorView({ parent: element("grammar-editor") });
  private readonly drafts = new Map<LanguageModule, Draft>();
  private draft: Draft | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private busy = false;

  private readonly extensions = [
    basicSetup,
    relex(json),
    editorTheme,
    lintGutter(),
    EditorView.lineWrapping,
    // A wrapped rule hangs under its first line.
    EditorView.theme({
      ".cm-line": { paddingLeft: "calc(8ch + 6px)", textIndent: "-8ch" },
      ".cm-line *": { textIndent: 0 },
    }),
    EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
    EditorView.updateListener.of(({ state, docChanged }) => {
      if (this.draft) this.draft.state = state;
      if (docChanged) this.schedule();
    }),
  ];

  constructor(private readonly use: (module: LanguageModule, tokenizer: Tokenizer) => void) {
    element("grammar-reset").addEventListener("click", () => {
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: this.draft?.original } });
    });
  }

  show(module: LanguageModule): void {
    if (this.draft?.module === module) return;
    if (!this.drafts.has(module)) {
      const original = formatGrammar(module.grammar!);
      const state = EditorState.create({ doc: original, extensions: this.extensions });
      this.drafts.set(module, { module, original, state });
    }
    this.draft = this.drafts.get(module)!;
    this.view.setState(this.draft.state);
    void this.check();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), PAUSE_MS);
  }

  private async check(): Promise<void> {
    showStatus("busy", "Compiling…");
    if (this.busy) return;
    const draft = this.draft!;
    const { doc } = draft.state;
    const text = doc.toString();
    this.busy = true;
    const outcome =
      text === draft.original ? { tokenizer: draft.module.tokenizer, diagnostics: [] } : await compileText(text);
    if (outcome.tokenizer && text !== draft.original)
      grammarsOf.set(outcome.tokenizer, await grammarsIn(JSON.parse(text)));
    this.busy = false;
    if (outcome.tokenizer) this.use(draft.module, outcome.tokenizer);
    if (this.view.state.doc !== doc) return this.schedule();
    this.view.dispatch(setDiagnostics(this.view.state, outcome.diagnostics));
    showOutcome(outcome);
  }
}

/** A grammar of the pane, and those of its languages, which may be given by name. */
async function grammarsIn(grammar: Grammar | string): Promise<Grammar[]> {
  if (typeof grammar === "string") return [(await shippedLanguage(grammar)!.module()).grammar];
  const { languages = [], ...own } = grammar;
  return [own, ...(await Promise.all((languages as Grammar[]).map(grammarsIn))).flat()];
}

function showOutcome({ tokenizer, diagnostics, time }: Outcome): void {
  const messages = diagnostics.map(({ message }) => message).join("\n");
  if (!tokenizer) return showStatus("error", `${messages}\nThe last good grammar stays in use.`);
  if (time === undefined) return showStatus("shipped", "Edit a rule, and the text is coloured again as you type.");
  const compiled = `Compiled in ${formatTime(time)}`;
  if (diagnostics.length === 0) return showStatus("compiled", `${compiled}.`);
  showStatus("warning", `${compiled}, with ${count(diagnostics.length, "warning")}:\n${messages}`);
}

function showStatus(state: string, text: string): void {
  const status = element("grammar-status");
  status.dataset.state = state;
  status.textContent = text;
}
