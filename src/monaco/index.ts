import type * as Monaco from "monaco-editor";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Theme } from "../themes/theme.js";
import { configurationOf } from "./configuration.js";
import { connect } from "./connect.js";
import { Document } from "./document.js";
import { foldingRanges } from "./folding.js";
import { painter } from "./paint.js";
import { Draft, type State } from "./states.js";
import { themeData } from "./theme.js";

export interface MonacoOptions {
  /** The language's id in Monaco. The default is the tokenizer's name. */
  readonly id?: string;
  /** A VS Code theme, from `readTheme`. It is defined as Monaco's theme "relex", and chosen. */
  readonly theme?: Theme;
}

type Api = Pick<typeof Monaco, "editor" | "languages">;

const registered = new WeakMap<Api["languages"], Map<string, Monaco.IDisposable>>();

/** Gives a language colours, comments, brackets and folding, in all its models. It replaces an earlier call for its id. */
export function registerLanguage(monaco: Api, tokenizer: Tokenizer, options: MonacoOptions = {}): Monaco.IDisposable {
  checkArguments(monaco, tokenizer, options);
  const { editor, languages } = monaco;
  const { id = tokenizer.name, theme } = options;
  const byId = registered.get(languages) ?? new Map<string, Monaco.IDisposable>();
  registered.set(languages, byId);
  byId.get(id)?.dispose();

  if (!languages.getLanguages().some((language) => language.id === id)) languages.register({ id });
  if (theme) {
    editor.defineTheme("relex", themeData(theme));
    editor.setTheme("relex");
  }

  const initial = new Draft(tokenizer);
  const paint = painter(theme);
  const provider: Monaco.languages.TokensProvider = {
    getInitialState: () => initial,
    tokenize: (line, state) => (state as State).read(line, paint),
  };
  const open = new Map<Monaco.editor.ITextModel, { document: Document; connection: Monaco.IDisposable }>();
  const leave = (model: Monaco.editor.ITextModel): void => {
    open.get(model)?.connection.dispose();
    open.delete(model);
  };
  const follow = (model: Monaco.editor.ITextModel): void => {
    leave(model);
    if (model.getLanguageId() !== id) return;
    const document = new Document(model, tokenizer);
    const connection = connect(document, initial);
    if (connection) open.set(model, { document, connection });
  };

  const parts = [
    ...(id === "json" ? silenceJson(monaco) : []),
    // This displaces the factory of a language that Monaco ships, which may be loading and would come in after us.
    languages.registerTokensProviderFactory(id, { create: () => provider }),
    languages.setTokensProvider(id, provider),
    languages.setLanguageConfiguration(id, configurationOf(tokenizer.editor, languages.IndentAction.Indent)),
    languages.registerFoldingRangeProvider(id, {
      provideFoldingRanges: (model, _context, cancel) =>
        foldingRanges(
          open.get(model)?.document ?? new Document(model, tokenizer),
          cancel,
          languages.FoldingRangeKind.Comment,
        ),
    }),
    editor.onDidCreateModel(follow),
    editor.onDidChangeModelLanguage(({ model }) => follow(model)),
    editor.onWillDisposeModel(leave),
  ];
  editor.getModels().forEach(follow);

  const registration = {
    dispose(): void {
      if (byId.get(id) !== registration) return;
      byId.delete(id);
      [...open.keys()].forEach(leave);
      for (const part of parts) part.dispose();
    },
  };
  byId.set(id, registration);
  return registration;
}

/** Monaco's JSON service sets a provider of its own when the first model appears. */
function silenceJson(monaco: Api): Monaco.IDisposable[] {
  const defaults = (monaco as Partial<typeof Monaco>).json?.jsonDefaults;
  if (!defaults?.modeConfiguration.tokens) return [];
  const set = (tokens: boolean): void => defaults.setModeConfiguration({ ...defaults.modeConfiguration, tokens });
  set(false);
  return [{ dispose: () => set(true) }];
}

function checkArguments(monaco: Api, tokenizer: Tokenizer, { id, theme }: MonacoOptions): void {
  if (!monaco?.editor || typeof monaco.languages?.register !== "function") {
    throw new TypeError('The first argument must be Monaco, as from import * as monaco from "monaco-editor"');
  }
  if (typeof tokenizer?.retokenize !== "function") {
    throw new TypeError("The second argument must be a tokenizer, as compile, textmate or a shipped language gives");
  }
  if (id !== undefined && (typeof id !== "string" || id === "")) {
    throw new TypeError("The option id must be a string that is not empty");
  }
  if (theme !== undefined && typeof theme?.styleOf !== "function") {
    throw new TypeError("The option theme must come from readTheme. Choose a built-in theme with Monaco's setTheme");
  }
}
