import { Facet, StateEffect, StateField, type Extension, type Transaction } from "@codemirror/state";
import { ViewPlugin, type EditorView, type PluginValue, type ViewUpdate } from "@codemirror/view";
import type { Language } from "../languages.js";
import { markLayer, type Mark } from "../marks.js";
import { LezerShadow } from "./lezer.js";
import { showEdit, showNoEdit } from "./panel.js";
import { measureRescan } from "./rescan.js";

/** As long as the fade in style.css. */
const FLASH_MS = 1200;

/** The language whose Lezer parser is timed. */
export const comparedLanguage = Facet.define<Language, Language | undefined>({ combine: (values) => values[0] });

const setFlash = StateEffect.define<readonly Mark[]>();

const flash = StateField.define<readonly Mark[]>({
  create: () => [],
  update: (marks, { effects, docChanged, reconfigured }) =>
    effects.find((effect) => effect.is(setFlash))?.value ?? (docChanged || reconfigured ? [] : marks),
});

/** Measures each edit in a later task, so that measuring does not hold up the keystroke. */
class Meter implements PluginValue {
  private pending: { transaction: Transaction; upTo: number }[] = [];
  /** The shadow, or why there is none. */
  private lezer: LezerShadow | string = "";
  /** Counts changes of language, so that a parser that arrives late is dropped. */
  private generation = 0;
  private flashes = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: EditorView) {
    this.reset();
  }

  update({ state, startState, transactions, docChanged }: ViewUpdate): void {
    const upTo = this.view.viewport.to;
    if (state.facet(comparedLanguage) !== startState.facet(comparedLanguage)) return this.reset();
    if (docChanged) {
      for (const transaction of transactions) {
        if (transaction.docChanged) this.pending.push({ transaction, upTo: Math.min(upTo, transaction.newDoc.length) });
      }
      this.later(() => this.measure(), 0);
    } else if (this.pending.length === 0 && this.lezer instanceof LezerShadow) this.lezer.prepare(upTo);
  }

  destroy(): void {
    this.generation++;
    this.pending = [];
    clearTimeout(this.timer);
    if (this.lezer instanceof LezerShadow) this.lezer.destroy();
  }

  private reset(): void {
    this.destroy();
    showNoEdit();
    const { view, generation } = this;
    const load = view.state.facet(comparedLanguage)?.loadLezer;
    this.lezer = load ? "loading" : "not compared";
    load?.().then(
      (parser) => {
        if (generation !== this.generation) return;
        this.lezer = new LezerShadow(parser, (this.pending[0]?.transaction.startState ?? view.state).doc);
        this.lezer.prepare(view.viewport.to);
      },
      () => generation === this.generation && (this.lezer = "failed to load"),
    );
  }

  private measure(): void {
    const { view, lezer } = this;
    const edits = this.pending.splice(0);
    const times = edits.map(({ transaction, upTo }) =>
      typeof lezer === "string" ? lezer : (lezer.edit(transaction, upTo) ?? "still parsing"),
    );
    const { transaction, upTo } = edits.at(-1)!;
    const rescan = measureRescan(transaction, upTo);
    showEdit(rescan, times.at(-1)!);

    const className = this.flashes++ % 2 ? "rescanned odd" : "rescanned";
    view.dispatch({ effects: setFlash.of((rescan?.ranges ?? []).map((range) => ({ ...range, className }))) });
    this.later(() => view.dispatch({ effects: setFlash.of([]) }), FLASH_MS);
  }

  private later(run: () => void, ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(run, ms);
  }
}

/** Flashes what each edit rescanned, and fills the "Last edit" panel. */
export const keystrokeMeter: Extension = [flash, markLayer((state) => state.field(flash)), ViewPlugin.fromClass(Meter)];
