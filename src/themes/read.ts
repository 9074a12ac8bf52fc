// From a theme's file, and those that it includes, to checked rules and colours.

import { printable } from "../grammar/error.js";
import { isListOf, isObject, isString } from "../grammar/expect.js";
import { parseJsonc } from "../grammar/jsonc.js";
import { isColor } from "./color.js";
import { ThemeError } from "./error.js";
import type { Rule } from "./selectors.js";
import { FONT } from "./style.js";

export interface ThemeOptions {
  /** Gives a file that the theme names, as an object or as text. The path is relative to the first theme's folder. */
  readonly load?: (path: string) => object | string | undefined;
}

const MAX_FILES = 32;

/** Where the settings of a .tmTheme go among the colours of a VS Code theme. */
const GLOBALS = {
  foreground: "editor.foreground",
  background: "editor.background",
  caret: "editorCursor.foreground",
  selection: "editor.selectionBackground",
  lineHighlight: "editor.lineHighlightBackground",
  gutter: "editorGutter.background",
  gutterForeground: "editorLineNumber.foreground",
};

export class ThemeReader {
  name: string | undefined;
  type: string | undefined;
  readonly rules: Rule[] = [];
  readonly colors: Record<string, string> = Object.create(null);
  readonly warnings: string[] = [];
  private files = 0;

  constructor(private readonly options: ThemeOptions) {}

  /** `path` is empty for the first file. */
  read(source: unknown, path: string): void {
    const file = path || "theme";
    const theme = isString(source) ? parseText(source, file) : source;
    if (!isObject(theme)) throw new ThemeError(file, "it must be an object, or the JSON text of one");
    const key = theme.settings == null ? "tokenColors" : "settings";
    const { include, colors, [key]: rules } = theme;
    if (include == null && colors == null && rules == null) {
      const advice = theme.default ? ". This is a module. Pass its default export" : "";
      throw new ThemeError(file, `it has none of "tokenColors", "settings", "colors" and "include"${advice}`);
    }
    if (include != null) this.follow(include, path, `${file}, include`);
    if (isString(rules)) this.follow(rules, path, `${file}, ${key}`);
    else if (rules != null && !Array.isArray(rules))
      throw new ThemeError(`${file}, ${key}`, "it must be a list of rules");
    if (colors != null && !isObject(colors)) throw new ThemeError(`${file}, colors`, "it must be an object");
    if (isString(theme.name)) this.name = theme.name;
    if (isString(theme.type)) this.type = theme.type;

    // Shiki keeps the colours that are not hexadecimal in a table, and has stand-ins for them in the rules.
    const table = isObject(theme.colorReplacements) ? theme.colorReplacements : {};
    const color = (value: unknown, place: string): string | undefined => {
      const real = isString(value) && isString(table[value.toLowerCase()]) ? table[value.toLowerCase()] : value;
      if (isColor(real)) return real;
      if (real != null && real !== "") this.warn(`${file}, ${place}`, "it is not a colour");
      return undefined;
    };
    const set = (name: string, value: string | undefined): void => void (value && (this.colors[name] = value));

    for (const [name, value] of Object.entries(colors ?? {})) set(name, color(value, `colors.${name}`));
    let sawGlobals = false;
    (Array.isArray(rules) ? rules : []).forEach((rule: unknown, index) => {
      const place = `${key}[${index}]`;
      if (!isObject(rule) || !isObject(rule.settings)) return this.warn(`${file}, ${place}`, 'it has no "settings"');
      const { scope, settings: given } = rule;
      const selectors = selectorsOf(scope);
      if (!selectors) return this.warn(`${file}, ${place}.scope`, "it is neither a string nor a list of strings");
      const settings = {
        color: color(given.foreground, `${place}.settings.foreground`),
        background: color(given.background, `${place}.settings.background`),
        fontStyle: isString(given.fontStyle) ? fontBits(given.fontStyle) : undefined,
      };
      for (const selector of selectors) this.rules.push({ selector: selector.trim(), settings });
      if (scope) return;
      const leads = !sawGlobals && !rule.name;
      sawGlobals ||= leads;
      for (const [from, to] of Object.entries(GLOBALS)) {
        const value = from === "foreground" ? settings.color : from === "background" ? settings.background : null;
        if (value === null) set(to, this.colors[to] ?? color(given[from], `${place}.settings.${from}`));
        else if (leads || !this.colors[to]) set(to, value);
      }
    });
    set(GLOBALS.foreground, color(theme.fg, "fg"));
    set(GLOBALS.background, color(theme.bg, "bg"));
  }

  private follow(target: unknown, from: string, place: string): void {
    if (!isString(target) || !target) throw new ThemeError(place, "it must be a path");
    if (++this.files > MAX_FILES) {
      throw new ThemeError(place, `more than ${MAX_FILES} files are included. Does one include itself?`);
    }
    const path = beside(from, target);
    const source = this.options.load?.(path);
    if (source == null) {
      const advice = this.options.load
        ? "`load` did not give it"
        : "readTheme reads no files. Give it the option `load`";
      throw new ThemeError(place, `the file ${JSON.stringify(path)} is needed, but ${advice}`);
    }
    this.read(source, path);
  }

  private warn(place: string, problem: string): void {
    this.warnings.push(printable(`${place}: ${problem}, and is left out`));
  }
}

function selectorsOf(scope: unknown): string[] | undefined {
  if (scope == null) return [""];
  if (!isString(scope)) return isListOf(scope, isString) ? (scope as string[]) : undefined;
  // An empty selector styles all text, but a comma at either end does not make one.
  const parts = scope.split(",");
  const first = parts.findIndex(Boolean);
  return first < 0 ? [""] : parts.slice(first, parts.findLastIndex(Boolean) + 1);
}

/** Any other word, such as "normal", only clears the style. */
function fontBits(words: string): number {
  const list = words.split(" ");
  return Object.entries(FONT).reduce((bits, [word, bit]) => (list.includes(word) ? bits | bit : bits), 0);
}

function beside(file: string, path: string): string {
  const parts = path.startsWith("/") ? [] : file.split("/").slice(0, -1);
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function parseText(text: string, file: string): unknown {
  if (text.trimStart().startsWith("<")) {
    throw new ThemeError(file, "this is a property list, not JSON. Parse it, and pass the object");
  }
  return parseJsonc(text, (fault) =>
    fault
      ? new ThemeError(`${file}, line ${fault.line}, column ${fault.column}`, `this is not JSON: ${fault.cause}`)
      : new ThemeError(file, "its JSON is nested too deeply"),
  );
}
