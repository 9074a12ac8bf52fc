import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags as t } from "@lezer/highlight";
import type { Theme } from "relex/themes";
import { bundledThemesInfo } from "shiki/themes";
import { element, messageOf, setText } from "./dom.js";

// The colours are variables of colours.css, so one style serves both themes.
export const highlightStyle = HighlightStyle.define([
  { tag: [t.keyword, t.self, t.meta, t.annotation], color: "var(--keyword)" },
  { tag: [t.controlKeyword, t.controlOperator, t.tagName, t.standard(t.tagName)], color: "var(--control)" },
  { tag: [t.special(t.brace), t.special(t.paren), t.special(t.punctuation)], color: "var(--control)" },
  { tag: [t.string, t.attributeValue, t.monospace, t.inserted], color: "var(--string)" },
  { tag: [t.regexp, t.url, t.labelName, t.macroName], color: "var(--special)" },
  { tag: [t.literal, t.atom, t.null, t.unit, t.changed], color: "var(--constant)" },
  { tag: [t.constant(t.variableName), t.constant(t.propertyName)], color: "var(--constant)" },
  { tag: t.comment, color: "var(--comment)", fontStyle: "italic" },
  {
    tag: [t.function(t.variableName), t.function(t.propertyName), t.standard(t.variableName)],
    color: "var(--function)",
  },
  {
    tag: [t.function(t.definition(t.variableName)), t.function(t.definition(t.propertyName))],
    color: "var(--function)",
  },
  { tag: [t.typeName, t.className, t.namespace, t.attributeName], color: "var(--type)" },
  { tag: [t.escape, t.character], color: "var(--constant)" },
  { tag: t.propertyName, color: "var(--property)" },
  { tag: [t.operator, t.punctuation], color: "var(--operator)" },
  { tag: t.special(t.variableName), color: "var(--constant)" },
  { tag: t.variableName, color: "var(--text)" },
  { tag: t.heading, color: "var(--function)", fontWeight: "bold" },
  { tag: t.contentSeparator, color: "var(--keyword)" },
  { tag: t.quote, color: "var(--comment)" },
  { tag: t.link, color: "var(--function)" },
  { tag: t.emphasis, fontStyle: "italic" },
  { tag: t.strong, fontWeight: "bold" },
  { tag: t.strikethrough, textDecoration: "line-through" },
  { tag: t.deleted, color: "var(--invalid)" },
  { tag: t.invalid, color: "var(--invalid)", textDecoration: "underline wavy" },
]);

const RAINBOW = ["function", "constant", "keyword", "string", "control", "type"];
const surface = { background: "var(--panel)", color: "var(--text)" };
const border = "1px solid var(--line)";

/** What stays when a VS Code theme gives the colours. */
export const editorLayout = EditorView.theme({
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5" },
  ".cm-lineNumbers .cm-gutterElement": { paddingLeft: "14px" },
  ".cm-completionIcon": { display: "none" },
});

export const editorTheme: Extension = [
  syntaxHighlighting(highlightStyle),
  editorLayout,
  EditorView.theme({
    ".cm-cursor, .cm-dropCursor": { borderLeft: "2px solid var(--accent)" },
    ".cm-gutters": { background: "var(--page)", color: "var(--muted)", border: "none" },
    ".cm-activeLine, .cm-activeLineGutter": { background: "var(--active)" },
    "&.cm-focused .cm-activeLineGutter": { color: "var(--accent)" },
    ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
      background: "var(--selection)",
    },
    ".cm-selectionMatch, .cm-searchMatch, &.cm-focused .cm-matchingBracket": { background: "var(--match)" },
    ...Object.fromEntries(RAINBOW.map((name, depth) => [`.cm-line .cm-rainbow-${depth}`, { color: `var(--${name})` }])),
    ".cm-foldPlaceholder, .cm-tooltip, .cm-button, .cm-textfield": { ...surface, border, borderRadius: "4px" },
    ".cm-foldPlaceholder": { padding: "0 5px" },
    ".cm-panels": surface,
    ".cm-panels-bottom": { borderTop: border },
    ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--selection)", color: "var(--text)" },
    ".cm-diagnostic": { maxWidth: "80ch", font: "12px var(--mono)" },
  }),
];

/** Offers Shiki's themes, and calls `use` when the chosen one has loaded. Undefined is the playground's own. */
export function setUpThemeMenu(use: (theme: Theme | undefined) => void): void {
  const menu = element<HTMLSelectElement>("theme");
  menu.append(...bundledThemesInfo.map(({ id, displayName }) => new Option(displayName, id)));
  menu.addEventListener("change", async () => {
    const info = bundledThemesInfo.find(({ id }) => id === menu.value);
    if (!info) return use(undefined);
    try {
      const [{ readTheme }, module] = await Promise.all([import("relex/themes"), info.import()]);
      if (menu.value === info.id) use(readTheme(module.default));
    } catch (error) {
      setText("notice", `Cannot load the theme ${info.displayName}: ${messageOf(error)}`);
    }
  });
}

const STORAGE_KEY = "relex-theme";

/** Follows the system until the button is pressed, and then remembers the choice. */
export function setUpThemeButton(): void {
  const button = element("dark");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const show = (): void => button.setAttribute("aria-pressed", String(isDark()));
  withStorage((storage) => (dataset.theme = storage.getItem(STORAGE_KEY) ?? ""));
  system.addEventListener("change", show);
  button.addEventListener("click", () => {
    const theme = (dataset.theme = isDark() ? "light" : "dark");
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
    show();
  });
  show();
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // A browser may deny storage. The choice then lasts as long as the page.
  }
}
