// A rule's regular expressions as they were written, which an automaton no longer shows.
import type { AST } from "@eslint-community/regexpp";
import { type CharSet, single } from "../../automata/charset.js";
import type { Spot } from "../../grammar/error.js";
import { isObject } from "../../grammar/expect.js";
import type { Regex } from "../../grammar/types.js";
import { isRegex } from "../../grammar/validate-pattern.js";
import { spotIn } from "../expression.js";
import { oneCharacter, parseRegex, syntaxOf } from "../regex.js";
import { shared } from "../shared.js";

export type Single = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

const FLAGS = { i: "ignoreCase", m: "multiline", s: "dotAll" } as const;
const SET_OPERATIONS = ["union", "concatenation", "intersection", "difference", "complement"];

export function regexesOf(rule: object, ignoreCase: boolean): Written[] {
  const found: Written[] = [];
  const visit = (value: unknown, ordered: boolean): void => {
    if (isRegex(value)) found.push(new Written(value, ordered, ignoreCase));
    else if (Array.isArray(value)) for (const item of value) visit(item, ordered);
    else if (isObject(value)) {
      for (const key of ["match", "capture", "embed", "of"]) visit(value[key], ordered);
      for (const key of SET_OPERATIONS) visit(value[key], false);
    }
  };
  visit(rule, true);
  return found;
}

export class Written {
  constructor(
    readonly regex: Regex,
    /** Whether the first alternative that fits is taken. Within a set operation the longest is. */
    readonly ordered: boolean,
    private readonly ignoreCase: boolean,
  ) {}

  get root(): AST.Pattern {
    return syntaxOf(this.regex.source).root;
  }

  spot({ start, end }: AST.Node): Spot {
    const { origins } = syntaxOf(this.regex.source);
    return spotIn(this.regex, origins[start], origins[end]);
  }

  hasFlag(node: AST.Node, flag: keyof typeof FLAGS): boolean {
    for (let above = node.parent; above; above = above.parent) {
      if (above.type !== "Group" || !above.modifiers) continue;
      if (above.modifiers.add[FLAGS[flag]]) return true;
      if (above.modifiers.remove?.[FLAGS[flag]]) return false;
    }
    return (flag === "i" && this.ignoreCase) || !!this.regex.flags?.includes(flag);
  }

  setOf(node: Single): CharSet {
    const flags = (this.hasFlag(node, "i") ? "i" : "") + (node.raw === "." && this.hasFlag(node, "s") ? "s" : "");
    if (node.type === "Character" && !flags) return single(node.value);
    return shared(`character ${flags}/${node.raw}`, () => oneCharacter(parseRegex(node.raw, flags))!);
  }
}

export function isSingle(node: AST.Node): node is Single {
  return node.type === "Character" || node.type === "CharacterSet" || node.type === "CharacterClass";
}

/** A node and all within it, in the order of the source, down to single characters and classes. */
export function within(node: AST.Node, found: AST.Node[] = []): AST.Node[] {
  found.push(node);
  if (node.type === "Quantifier") within(node.element, found);
  else if (node.type === "Alternative") for (const element of node.elements) within(element, found);
  else if ("alternatives" in node) for (const alternative of node.alternatives) within(alternative, found);
  return found;
}

export function ancestors(node: AST.Node): AST.Node[] {
  return node.parent ? [node.parent, ...ancestors(node.parent)] : [];
}

export function has(set: CharSet, code: number): boolean {
  let low = 0;
  for (let high = set.length; low < high;) {
    const middle = (low + high) >> 1;
    if (set[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** A character of a set that is not empty, and a readable one where it has any. */
export function readable(set: CharSet): number {
  for (const least of [0x61, 0x21]) {
    for (let i = 0; i < set.length; i += 2) {
      const code = Math.max(set[i], least);
      if (code < set[i + 1] && code < 0x7b) return code;
    }
  }
  return set[0];
}
