// YAML's one piece of context: the column of the last key or `-`, here called the parent. A line continues a scalar
// only if it is indented deeper than that. The stack holds one entry, which stands for the parent:
//
//   "root"       none, since the document has had no key or `-`
//   "parent4"    column 4. There is a mode for each shallow column, because a plain push stays in the fast loop
//   "deep"       any column, as the length of captured text
//
// Whether a line sets the parent is known only once its first token has been read. So "node" reads that token in a
// push of its own, which returns to a mode that knows the column. A key or `-` just pops, and that mode replaces the
// parent. Anything else pops with a `next`, and the parent stays.
import { pattern } from "../../grammar/pattern.js";
import type { Action, Regex, Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";

const MAX_INDENT = 40;
/** Leaves room for indicators after the indentation, as in `- - key`. */
const MAX_COLUMN = MAX_INDENT + 8;

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, index) => index);
const spaces = (count: number): string => " ".repeat(count);
const columnMode = (column: number): string => `column${Math.min(column, MAX_COLUMN)}`;
const nodeAt = (column: number): Action => ({ next: `entry${column}`, push: "node" });
const anything = /[^]/;

/** A rule for the start of a line: just enough spaces to be deeper than the parent, and then `rest`. */
export function deeper(rest: Regex, action: Action): Rule[] {
  return [
    { ...action, inside: "root", match: rest },
    ...upTo(MAX_COLUMN).map((column) => ({
      ...action,
      inside: `parent${column}`,
      match: pattern`${spaces(column + 1)}${rest}`,
    })),
    { ...action, inside: "deep", match: [{ captured: "length", of: / / }, " ", rest] },
  ];
}

/** Reads a line's indentation and goes on in "node", or leaves the line to "deepLine". */
export const indentation: Rule[] = [
  ...upTo(MAX_INDENT)
    .slice(1)
    .map((column) => ({ name: "indentation", match: spaces(column), role: "whitespace", ...nodeAt(column) })),
  { name: "deepIndentation", match: pattern`${spaces(MAX_INDENT)} +`, next: "deepLine", rescan: true },
  { name: "noIndentation", match: /[^ ]/, rescan: true, ...nodeAt(0) },
];

function modesOf(column: number): [string, Rule[]][] {
  return Object.entries({
    [`entry${column}`]: [{ name: "dropParent", match: anything, pop: true, next: `enter${column}`, rescan: true }],
    [`enter${column}`]: [{ name: "setParent", match: anything, next: "main", push: `parent${column}`, rescan: true }],
    [`parent${column}`]: [
      { name: "afterIndicator", match: " ", role: "whitespace", next: columnMode(column + 2) },
      otherwise("afterKey"),
    ],
    ...(column >= 2 && {
      [columnMode(column)]: [
        { name: "padding", match: " ", role: "whitespace", next: columnMode(column + 1) },
        { name: "compactNode", match: anything, rescan: true, ...nodeAt(column) },
      ],
    }),
  });
}

export const columnModes: Record<string, Rule[]> = Object.fromEntries(upTo(MAX_COLUMN).flatMap(modesOf));
