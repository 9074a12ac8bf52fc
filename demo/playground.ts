import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Tokenizer } from "relex";
import { rainbowBrackets } from "relex/codemirror";
import { loadLanguage } from "relex/languages";
import type { Theme } from "relex/themes";
import { watchFences, withAdded } from "../src/fences/missing.js";
import type { LanguageEntry } from "../src/languages/registry.js";
import { element, messageOf, setText } from "./dom.js";
import type { GrammarPane } from "./grammar-pane/index.js";
import { comparedLanguage } from "./keystroke/index.js";
import { languageNamed, languages, type Language, type LanguageModule, textmateLanguages } from "./languages.js";
import { readFile, samplesOf, type Source } from "./sources.js";
import { colouredBy, grammarsOf } from "./tokenizer.js";

interface Choice {
  readonly language: Language;
  readonly source: Source;
}

/** Puts the chosen text in the editor, coloured by the chosen language's last good grammar. */
export class Playground {
  readonly view = new EditorView({ parent: element("editor") });
  private readonly languageMenu = element<HTMLSelectElement>("language");
  private readonly sourceMenu = element<HTMLSelectElement>("sample");
  private readonly compartment = new Compartment();
  /** The user's files, each with the language it was last shown in. */
  private readonly files = new Map<Source, Language>();
  /** Tokenizers that differ from the shipped ones: by an edited grammar, or by the languages that fences have named. */
  private readonly edited = new Map<LanguageModule, Tokenizer>();
  /** The hosts that the names of files gave their templates. */
  private readonly hosted = new Map<Source, Tokenizer>();
  /** The latest choice, which may still be loading. */
  private wanted: Choice | undefined;
  private shown: (Choice & { readonly module: LanguageModule }) | undefined;
  private rainbow = false;
  private theme: Theme | undefined;
  private pane: Promise<GrammarPane> | undefined;

  /** `features` are the extensions of every text. */
  constructor(private readonly features: Extension) {
    const { languageMenu, sourceMenu } = this;
    languageMenu.append(group("Native", languages), group("TextMate grammars from Shiki", textmateLanguages));
    languageMenu.addEventListener("change", () => {
      const language = languageNamed(languageMenu.value)!;
      const source = this.wanted?.source;
      void this.show(language, source && this.files.has(source) ? source : samplesOf(language)[0]);
    });
    sourceMenu.addEventListener("change", () => {
      const { language } = this.wanted!;
      const source = this.sourcesOf(language)[sourceMenu.selectedIndex];
      void this.show(this.files.get(source) ?? language, source);
    });
    element("rainbow").addEventListener("click", () => {
      element("rainbow").setAttribute("aria-pressed", String((this.rainbow = !this.rainbow)));
      if (this.shown) this.view.dispatch({ effects: this.compartment.reconfigure(this.support()) });
    });
    element("show-grammar").addEventListener("click", () => {
      const section = element("grammar");
      section.hidden = !section.hidden;
      element("show-grammar").setAttribute("aria-pressed", String(!section.hidden));
      void this.updatePane();
    });
  }

  async show(language: Language, source: Source): Promise<void> {
    const choice = { language, source };
    this.choose(choice);
    setText("notice", "");
    setBusy(true);
    try {
      const [module, doc] = await Promise.all([language.load(), source.state ? "" : source.load()]);
      if (this.wanted !== choice) return;
      if (this.shown) this.shown.source.state = this.view.state;
      this.shown = { ...choice, module };
      if (this.files.has(source)) this.files.set(source, language);
      showGrammarButton(!!module.grammar);
      const support = this.support();
      this.view.setState(
        source.state ?? EditorState.create({ doc, extensions: [this.features, this.compartment.of(support)] }),
      );
      this.view.dispatch({ effects: this.compartment.reconfigure(support), scrollIntoView: true });
      await this.updatePane();
    } catch (error) {
      if (this.wanted !== choice) return;
      setText("notice", `Cannot load ${language.label}, ${source.label}: ${messageOf(error)}`);
      if (this.shown) this.choose(this.shown);
      setBusy(false);
    }
    if (this.wanted === choice) setBusy(false);
  }

  async open(file: File): Promise<void> {
    try {
      const [source, tokenizer] = await Promise.all([readFile(file), loadLanguage(file.name)]);
      const known = languageNamed(tokenizer?.name);
      const language = known ?? this.wanted!.language;
      this.files.set(source, language);
      if (tokenizer?.host) this.hosted.set(source, tokenizer.host);
      await this.show(language, source);
      if (!known) setText("notice", `The name ${file.name} fits no language, so it is shown as ${language.label}.`);
      this.view.focus();
    } catch (error) {
      setText("notice", `Cannot open ${file.name}: ${messageOf(error)}`);
    }
  }

  useTheme(theme: Theme | undefined): void {
    this.theme = theme;
    if (this.shown) this.view.dispatch({ effects: this.compartment.reconfigure(this.support()) });
  }

  private sourcesOf(language: Language): Source[] {
    return [...samplesOf(language), ...this.files.keys()];
  }

  private choose(choice: Choice): void {
    this.wanted = choice;
    this.languageMenu.value = choice.language.name;
    this.sourceMenu.replaceChildren(...this.sourcesOf(choice.language).map(({ id, label }) => new Option(label, id)));
    this.sourceMenu.value = choice.source.id;
  }

  private support(): Extension {
    const { language, module, source } = this.shown!;
    const own = this.edited.get(module) ?? module.tokenizer;
    const host = own.host && this.hosted.get(source);
    const tokenizer = watchFences(host ? own.withHost(host) : own, (entry) => this.loadFence(module, entry));
    if (module.grammar && !grammarsOf.has(tokenizer))
      grammarsOf.set(tokenizer, grammarsOf.get(own) ?? [module.grammar]);
    return [colouredBy(tokenizer, this.theme), comparedLanguage.of(language), this.rainbow ? rainbowBrackets() : []];
  }

  private async loadFence(module: LanguageModule, entry: LanguageEntry): Promise<void> {
    try {
      const inner = await entry.module();
      const present = this.edited.get(module) ?? module.tokenizer;
      const tokenizer = withAdded(present, [inner.tokenizer]);
      if (tokenizer === present) return;
      grammarsOf.set(tokenizer, [...(grammarsOf.get(present) ?? [module.grammar!]), inner.grammar]);
      this.useGrammar(module, tokenizer);
    } catch (error) {
      setText("notice", `Cannot load a fence's language: ${messageOf(error)}`);
    }
  }

  private useGrammar(module: LanguageModule, tokenizer: Tokenizer): void {
    this.edited.set(module, tokenizer);
    if (module === this.shown?.module) this.view.dispatch({ effects: this.compartment.reconfigure(this.support()) });
  }

  /** The pane loads when it is first shown. */
  private async updatePane(): Promise<void> {
    if (element("grammar").hidden) return;
    try {
      this.pane ??= import("./grammar-pane/index.js").then(
        ({ GrammarPane }) => new GrammarPane(this.useGrammar.bind(this)),
      );
      const pane = await this.pane;
      if (this.shown?.module.grammar) pane.show(this.shown.module);
    } catch (error) {
      this.pane = undefined;
      setText("notice", `Cannot show the grammar: ${messageOf(error)}`);
    }
  }
}

function group(label: string, members: readonly Language[]): HTMLElement {
  const options = Object.assign(document.createElement("optgroup"), { label });
  options.append(...members.map(({ name, label }) => new Option(label, name)));
  return options;
}

/** The pane edits only native grammars. */
function showGrammarButton(enabled: boolean): void {
  const button = element<HTMLButtonElement>("show-grammar");
  if (!enabled && !element("grammar").hidden) button.click();
  button.disabled = !enabled;
}

function setBusy(busy: boolean): void {
  document.querySelector("main")!.setAttribute("aria-busy", String(busy));
}
