// Which rule of a theme styles a stack of scopes. A selector is a target, which must be a prefix of the innermost
// scope, after any number of ancestors. One rule is chosen for each scope of a stack, and what it leaves unset comes
// from the scope around.

import type { Scope } from "../tree/node.js";
import { over, type Settings, type Style } from "./style.js";

export interface Rule {
  readonly selector: string;
  readonly settings: Settings;
}

interface Choice {
  /** The number of parts in the target. */
  readonly depth: number;
  /** Innermost first. After a ">", the next must be the very next scope. */
  readonly ancestors: readonly string[];
  readonly settings: Settings;
}

/** The rules with one target, and the targets that have one more part. */
class Target {
  readonly longer = new Map<string, Target>();
  readonly own: Choice[] = [];
  /** With those of the shorter targets, by their ancestors. Worked out when a scope first comes by. */
  all: Map<string, Choice> | undefined = undefined;
  ranked: Choice[] | undefined = undefined;
}

/** A scope with its style. */
interface Styled {
  readonly name: string;
  readonly parent: Styled | undefined;
  readonly depth: number;
  readonly style: Style;
  /** The answers of `nearest`, kept at every so many levels, so that a deep stack is not walked for each scope on it. */
  found: Map<string, Styled | undefined> | undefined;
}

const LANDING = 16;

export class Selectors {
  private readonly root = new Target();
  private readonly known = new WeakMap<Scope, Styled>();
  /** The style outside all scopes. */
  readonly plain: Style;

  constructor(rules: readonly Rule[], color: string) {
    let plain: Style = { color, background: undefined, fontStyle: 0 };
    for (const { selector, settings } of rules) {
      if (selector === "") {
        plain = over(plain, { ...settings, background: undefined });
        continue;
      }
      const [name, ...ancestors] = selector.split(" ").reverse();
      const parts = name.replace(/\.$/, "").split(".");
      let target = this.root;
      for (const part of parts) {
        const next = target.longer.get(part) ?? new Target();
        target.longer.set(part, next);
        target = next;
      }
      target.own.push({ depth: parts.length, ancestors, settings });
    }
    this.plain = plain;
  }

  styleOf(scope: Scope): Style {
    const missing: Scope[] = [];
    let styled: Styled | undefined;
    for (let at: Scope | null = scope; at && !(styled = this.known.get(at)); at = at.parent) missing.push(at);
    for (const one of missing.reverse()) {
      const parent = styled;
      const outer = parent?.style ?? this.plain;
      const choice = this.choicesFor(one.name).find(({ ancestors }) => liesWithin(parent, ancestors));
      const style = choice ? over(outer, choice.settings) : outer;
      styled = { name: one.name, parent, depth: (parent?.depth ?? 0) + 1, style, found: undefined };
      this.known.set(one, styled);
    }
    return styled?.style ?? this.plain;
  }

  /** The most specific first. */
  private choicesFor(name: string): readonly Choice[] {
    let target = this.root;
    let all = new Map<string, Choice>();
    for (const part of name.split(".")) {
      const next = target.longer.get(part);
      if (!next) break;
      target = next;
      all = target.all ??= inherit(all, target.own);
    }
    return (target.ranked ??= [...all.values()].sort(bySpecificity));
  }
}

/** A rule adds to the one before it with the same ancestors, or else to the one without any. */
function inherit(shorter: Map<string, Choice>, own: Choice[]): Map<string, Choice> {
  if (own.length === 0) return shorter;
  const all = new Map(shorter);
  for (const choice of own.sort(byAncestors)) {
    const key = choice.ancestors.join(" ");
    all.set(key, { ...choice, settings: over((all.get(key) ?? all.get(""))?.settings ?? {}, choice.settings) });
  }
  return all;
}

/** This order settles ties in specificity, as it does in VS Code. */
function byAncestors({ ancestors: a }: Choice, { ancestors: b }: Choice): number {
  const at = a.findIndex((name, index) => name !== b[index]);
  return a.length - b.length || (at < 0 ? 0 : a[at] < b[at] ? -1 : 1);
}

function bySpecificity(a: Choice, b: Choice): number {
  if (a.depth !== b.depth) return b.depth - a.depth;
  const [x, y] = [a, b].map(({ ancestors }) => ancestors.filter((name) => name !== ">"));
  const at = x.findIndex((name, index) => index < y.length && name.length !== y[index].length);
  return at < 0 ? b.ancestors.length - a.ancestors.length : y[at].length - x[at].length;
}

/** Each ancestor takes the nearest scope that fits, and that choice is not taken back. */
function liesWithin(scope: Styled | undefined, ancestors: readonly string[]): boolean {
  for (let index = 0; index < ancestors.length; index++) {
    if (ancestors[index] !== ">") scope = nearest(scope, ancestors[index]);
    else if (!scope || ++index === ancestors.length || !hasPrefix(scope.name, ancestors[index])) return false;
    if (!scope) return false;
    scope = scope.parent;
  }
  return true;
}

function nearest(scope: Styled | undefined, prefix: string): Styled | undefined {
  const landings: Styled[] = [];
  for (; scope && !hasPrefix(scope.name, prefix); scope = scope.parent) {
    if (scope.found?.has(prefix)) {
      scope = scope.found.get(prefix);
      break;
    }
    if (scope.depth % LANDING === 0) landings.push(scope);
  }
  for (const landing of landings) (landing.found ??= new Map()).set(prefix, scope);
  return scope;
}

function hasPrefix(name: string, prefix: string): boolean {
  return name.startsWith(prefix) && (name.length === prefix.length || name[prefix.length] === ".");
}
