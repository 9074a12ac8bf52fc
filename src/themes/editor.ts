import { channelsOf } from "./color.js";

/** CSS rules as `EditorView.theme` takes them. */
export type EditorRules = Record<string, Record<string, string>>;

/** What a theme's colours say about the editor around the text. What they leave out stays as CodeMirror has it. */
export function editorRules(colors: Readonly<Record<string, string>>, dark: boolean): EditorRules {
  const { "editor.foreground": color, "editor.background": backgroundColor } = colors;
  const cursor = colors["editorCursor.foreground"] ?? color;
  const selection = colors["editor.selectionBackground"] ?? (dark ? "#264f78" : "#add6ff");
  const line = seeThrough(colors["editor.lineHighlightBackground"] ?? "transparent");
  const widget = {
    color: colors["editorWidget.foreground"] ?? color,
    backgroundColor: colors["editorWidget.background"] ?? backgroundColor,
  };
  const rules: Record<string, Record<string, string | undefined>> = {
    "&": { color, backgroundColor },
    ".cm-content": { caretColor: cursor },
    ".cm-cursor, .cm-dropCursor": { borderLeftColor: cursor },
    // As specific as the rule of CodeMirror's that it replaces.
    "&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": { backgroundColor: selection },
    ".cm-selectionBackground": { backgroundColor: colors["editor.inactiveSelectionBackground"] ?? selection },
    ".cm-content ::selection": { backgroundColor: selection },
    ".cm-gutters": {
      color: colors["editorLineNumber.foreground"] ?? (dark ? "#858585" : "#6e7681"),
      backgroundColor: colors["editorGutter.background"] ?? backgroundColor,
      border: "none",
    },
    ".cm-activeLine": { backgroundColor: line },
    ".cm-activeLineGutter": { color: colors["editorLineNumber.activeForeground"], backgroundColor: line },
    ".cm-selectionMatch": { backgroundColor: colors["editor.selectionHighlightBackground"] },
    ".cm-searchMatch": { backgroundColor: colors["editor.findMatchHighlightBackground"] },
    ".cm-searchMatch-selected": { backgroundColor: colors["editor.findMatchBackground"] },
    "&.cm-focused .cm-matchingBracket": {
      backgroundColor: colors["editorBracketMatch.background"],
      outline: colors["editorBracketMatch.border"] && `1px solid ${colors["editorBracketMatch.border"]}`,
    },
    ".cm-panels, .cm-tooltip": widget,
  };
  return Object.fromEntries(
    Object.entries(rules).map(([selector, rule]) => [
      selector,
      Object.fromEntries(Object.entries(rule).filter((entry): entry is [string, string] => entry[1] !== undefined)),
    ]),
  );
}

/** CodeMirror draws the selection behind the active line, so an opaque line would hide it. */
function seeThrough(color: string): string {
  const rgb = channelsOf(color);
  return rgb && rgb[3] > 128 ? `rgba(${rgb.slice(0, 3).join(", ")}, 0.5)` : color;
}
