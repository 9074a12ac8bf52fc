// An entry of its own: a bundler emits a chunk for every language that a fence can load.
import { Language, language, LanguageSupport } from "@codemirror/language";
import { Compartment, Prec } from "@codemirror/state";
import { type EditorView, logException, ViewPlugin } from "@codemirror/view";
import { watchFences, withAdded } from "../fences/missing.js";
import { tokenizer as bare } from "../languages/generated/bare/markdown.js";
import type { LanguageEntry } from "../languages/registry.js";
import { relex, type RelexOptions } from "./index.js";
import { TokenParser } from "./parser.js";
import { NodeTypes } from "./types.js";

/** Markdown that loads a shipped language when a fence, front matter or HTML first needs it. That text is plain until then. */
export function markdown(options: RelexOptions = {}): LanguageSupport {
  let tokenizer = bare;
  const first = relex(watchFences(tokenizer, load), options);
  const { data, name, parser } = first.language;
  let latest = first.language;
  const slot = new Compartment();
  const views = new Set<EditorView>();

  // A tree belongs to one tokenizer, so more languages take another parser. It goes before the first, whose data it shares.
  async function load(entry: LanguageEntry): Promise<void> {
    try {
      const inner = await entry.load();
      const more = withAdded(tokenizer, [inner]);
      if (more === tokenizer) return;
      const types = new NodeTypes((parser as TokenParser).types.top, options.tags ?? {}, options.classes);
      latest = new Language(data, new TokenParser(watchFences((tokenizer = more), load), types), [], name);
      views.forEach(refresh);
    } catch (error) {
      for (const { state } of views) logException(state, error, `relex cannot load ${entry.name}`);
    }
  }

  function refresh(view: EditorView): void {
    const present = view.state.facet(language);
    if (views.has(view) && present?.data === data && present !== latest) {
      view.dispatch({ effects: slot.reconfigure(Prec.highest(language.of(latest))) });
    }
  }

  const follow = ViewPlugin.define((view) => {
    views.add(view);
    // Its state may be older than the last load, and nothing can be dispatched while plugins are made.
    queueMicrotask(() => refresh(view));
    return { destroy: () => views.delete(view) };
  });
  return new LanguageSupport(first.language, [first.support, slot.of([]), follow]);
}
