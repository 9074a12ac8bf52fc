import type { Opener } from "../tree/opener.js";
import { type Text, Window } from "../retokenize/window.js";
import type { Scope } from "../tree/node.js";
import type { TokenTree } from "../tree/tree.js";
import { isDark } from "./color.js";
import { type EditorRules, editorRules } from "./editor.js";
import { type ThemeOptions, ThemeReader } from "./read.js";
import { scopeOfRoles } from "./roles.js";
import { Selectors } from "./selectors.js";
import { declarations, sequence, type Settings, type Style } from "./style.js";

/** A VS Code theme, for the option `theme`. It carries the code that applies it, so a page without themes has none. */
export class Theme {
  readonly name: string | undefined;
  readonly dark: boolean;
  readonly foreground: string;
  readonly background: string;
  /** The `style` of the `<pre>` around themed HTML. */
  readonly css: string;
  /** The colours of the editor, by VS Code's names. */
  readonly colors: Readonly<Record<string, string>>;
  /** What was left out, and where it stands. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly html: Opener;
  /** @internal */
  readonly ansi: Opener;
  /** @internal What the rules set. Every style is made of these. */
  readonly settings: readonly Settings[];
  private readonly selectors: Selectors;

  /** @internal */
  constructor({ name, type, rules, colors, warnings }: ThemeReader) {
    this.name = name;
    // Themes in VS Code often have their type only in the extension's manifest.
    const typed = type === undefined ? undefined : !/light|^vs$/i.test(type);
    this.dark = isDark(colors["editor.background"] ?? "") ?? typed ?? true;
    this.foreground = colors["editor.foreground"] ??= this.dark ? "#bbbbbb" : "#333333";
    this.background = colors["editor.background"] ??= this.dark ? "#1e1e1e" : "#ffffff";
    this.css = `color:${this.foreground};background-color:${this.background}`;
    this.colors = Object.freeze(colors);
    this.warnings = warnings;
    this.settings = rules.map(({ settings }) => settings);
    this.selectors = new Selectors(rules, this.foreground);
    this.html = openerOf((scope) => spanWith(declarations(this.styleOf(scope), this.foreground)));
    this.ansi = openerOf((scope) => sequence(this.styleOf(scope), this.background));
  }

  /** @internal */
  styleOf(scope: Scope): Style {
    return this.selectors.styleOf(scope);
  }

  /** @internal Visits the tokens that overlap a range. */
  eachStyle(tree: TokenTree, text: Text, from: number, to: number, visit: StyleVisitor): void {
    const { root, kinds } = tree;
    to = Math.min(to, tree.validTo);
    if (!root || from >= to) return;
    if (kinds.eachScope) {
      kinds.eachScope(root, new Window(text), from, to, (scope, start, end) => visit(this.styleOf(scope), start, end));
      return;
    }
    const styles = new Map<string, Style>();
    for (const { role, outer, from: start, to: end } of tree.tokens(from, to)) {
      const key = outer ? `${outer.join("\n")}\n${role}` : role;
      const style = styles.get(key) ?? this.styleOf(scopeOfRoles([...(outer ?? []), role]));
      styles.set(key, style);
      visit(style, start, end);
    }
  }

  /** @internal The CSS of a token, or "" for plain text. */
  cssOf(style: Style): string {
    return declarations(style, this.foreground).join(";");
  }

  /** @internal */
  editorRules(): EditorRules {
    return editorRules(this.colors, this.dark);
  }
}

type StyleVisitor = (style: Style, from: number, to: number) => void;

/** Reads a VS Code theme: an object, or its text, which may have comments and trailing commas. */
export function readTheme(source: object | string, options: ThemeOptions = {}): Theme {
  if (source instanceof Theme) return source;
  const reader = new ThemeReader(options);
  reader.read(source, "");
  return new Theme(reader);
}

export function openerOf(ofScope: (scope: Scope) => string): Opener {
  return Object.assign((roles: readonly string[]) => ofScope(scopeOfRoles(roles)), { ofScope });
}

export function spanWith(css: readonly string[]): string {
  return css.length > 0 ? `<span style="${css.join(";")}">` : "";
}
