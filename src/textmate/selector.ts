// The selectors of injections: paths of scopes, with `-` for not, `|` and `,` for or, and parentheses.
export interface Selector {
  /** -1 for `L:`, whose rules come before the grammar's own; 1 for `R:`, whose rules come last. */
  readonly priority: number;
  readonly matches: Matches;
}

type Matches = (scopes: readonly string[]) => boolean;

const MAX_NESTING = 100;

const isWithin = (scope: string, prefix: string): boolean =>
  scope.startsWith(prefix) && (scope.length === prefix.length || scope[prefix.length] === ".");

export function parseSelectors(text: string): Selector[] {
  const words = text.match(/[LR]:|[\w.:][\w.:-]*|[,|()-]/g) ?? [];
  let index = 0;
  const accept = (...marks: string[]): boolean => marks.includes(words[index]) && ++index > 0;
  const atName = (): boolean => /^[\w.:]/.test(words[index] ?? "");

  function operand(depth: number): Matches | undefined {
    if (depth > MAX_NESTING) return undefined;
    if (accept("-")) {
      const negated = operand(depth + 1);
      return (scopes) => !!negated && !negated(scopes);
    }
    if (accept("(")) {
      const options = [conjunction(depth + 1)];
      while (accept("|", ",")) if (!["|", ","].includes(words[index])) options.push(conjunction(depth + 1));
      accept(")");
      return (scopes) => options.some((option) => option(scopes));
    }
    const path: string[] = [];
    while (atName()) path.push(words[index++]);
    if (path.length === 0) return undefined;
    return (scopes) =>
      scopes.reduce((found, scope) => found + +(found < path.length && isWithin(scope, path[found])), 0) ===
      path.length;
  }

  function conjunction(depth: number): Matches {
    const parts: Matches[] = [];
    for (let part = operand(depth); part; part = operand(depth)) parts.push(part);
    return (scopes) => parts.every((part) => part(scopes));
  }

  const selectors: Selector[] = [];
  while (index < words.length) {
    const priority = /^.:$/.test(words[index]) ? ({ L: -1, R: 1 }[words[index++][0]] ?? 0) : 0;
    selectors.push({ priority, matches: conjunction(0) });
    if (!accept(",")) break;
  }
  return selectors;
}
