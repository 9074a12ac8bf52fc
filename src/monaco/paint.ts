import type { languages } from "monaco-editor";
import type { Text } from "../retokenize/window.js";
import { scopeOfRoles } from "../themes/roles.js";
import type { Theme } from "../themes/theme.js";
import type { TokenCursor } from "../tree/cursor.js";
import type { TokenTree } from "../tree/tree.js";
import { nameOf } from "./names.js";
import { styledName } from "./theme.js";

/** Gives Monaco's tokens for the line between two positions. */
export type Painter = (tree: TokenTree, text: Text, from: number, to: number) => languages.IToken[];

export function painter(theme: Theme | undefined): Painter {
  const names = new Map<string, string>();
  const nameAt = ({ role, outer }: TokenCursor): string => {
    const key = outer ? `${outer.join("\n")}\n${role}` : role;
    let name = names.get(key);
    if (name === undefined) {
      const roles = [...(outer ?? []), role];
      name = theme ? styledName(nameOf(roles), theme.styleOf(scopeOfRoles(roles)), theme) : nameOf(roles);
      names.set(key, name);
    }
    return name;
  };
  return (tree, text, from, to) => {
    const tokens: languages.IToken[] = [];
    const add = (start: number, scopes: string): void => {
      if (tokens.at(-1)?.scopes !== scopes) tokens.push({ startIndex: Math.max(start - from, 0), scopes });
    };
    const cursor = tree.cursor(from);
    if (theme && tree.kinds.eachScope && from < to) {
      theme.eachStyle(tree, text, from, to, (style, start) => {
        while (cursor.to <= start && cursor.next());
        add(start, styledName(nameOf([...(cursor.outer ?? []), cursor.role]), style, theme));
      });
    } else {
      do add(cursor.from, nameAt(cursor));
      while (cursor.to < to && cursor.next());
    }
    return tokens;
  };
}
