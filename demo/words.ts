import { Compartment, type Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { completeWords, markWords } from "relex/codemirror";
import { Dictionary } from "relex/words";
import { element } from "./dom.js";

const dictionary = new Dictionary<null>();
const compartment = new Compartment();
const menu = element<HTMLSelectElement>("words-where");

const extensions = new Map(
  Array.from(menu.options, ({ value }) => {
    const roles = value === "anywhere" ? undefined : [value];
    return [value, [markWords(dictionary, { roles, ignoreCase: true }), completeWords(dictionary, { roles })]];
  }),
);

/** Each text has a state of its own, which catches up with the menu when it is shown. */
const followMenu = ViewPlugin.define((view) => {
  const follow = (): void => {
    const chosen = extensions.get(menu.value)!;
    if (compartment.get(view.state) !== chosen) view.dispatch({ effects: compartment.reconfigure(chosen) });
  };
  menu.addEventListener("change", follow);
  queueMicrotask(follow);
  return { destroy: () => menu.removeEventListener("change", follow) };
});

export const markedWords: Extension = [compartment.of(extensions.get(menu.value)!), followMenu];

export function setUpWordList(): void {
  const list = element<HTMLTextAreaElement>("words");
  const read = (): void => {
    dictionary.clear();
    for (const word of list.value.split(/[,\n]/)) dictionary.set(word.trim(), null);
  };
  list.addEventListener("input", read);
  read();
}
