import { mixText } from "../tree/hash.js";
import type { KindTable, Scope as ScopeLink } from "../tree/node.js";
import { NO_ROLES, type Roles, rolesWithin } from "./roles.js";

/** Once so many stacks have been made, they are forgotten and made again as they are met. */
const MAX_SCOPES = 100_000;

/** So many kinds name their stack of scopes. Later ones have only roles, and their lines are read again for the scopes. */
const MAX_SCOPED_KINDS = 50_000;

/** A token within a line, a line break, and the rest of a line that reached the cap. */
export const enum Ending {
  Within,
  Break,
  Capped,
}

/** A stack of scopes. */
export class Scope implements ScopeLink {
  readonly hash: number;
  readonly depth: number;
  children: Map<string, Scope> | undefined = undefined;
  /** Its kind within a line, and as a line break; 0 until it is needed. */
  kind = 0;
  breakKind = 0;
  /** Which injections apply, as a digit for each. */
  injected: string | undefined = undefined;
  private own: Roles | undefined = undefined;

  constructor(
    readonly name: string,
    readonly parent: Scope | null,
  ) {
    this.hash = mixText(parent ? parent.hash : 0, name);
    this.depth = parent ? parent.depth + 1 : 1;
  }

  get roles(): Roles {
    const missing: Scope[] = [];
    for (let scope: Scope | null = this as Scope; scope && !scope.own; scope = scope.parent) missing.push(scope);
    for (const scope of missing.reverse()) scope.own = rolesWithin(scope.parent?.own ?? NO_ROLES, scope.name);
    return this.own!;
  }
}

/** Outermost first. */
export function namesOf(scope: ScopeLink | null): string[] {
  const names: string[] = [];
  for (; scope; scope = scope.parent) names.push(scope.name);
  return names.reverse();
}

export function sameScopes(a: Scope | null, b: Scope | null): boolean {
  for (; a !== b; a = a.parent, b = b.parent) if (!a || !b || a.hash !== b.hash || a.name !== b.name) return false;
  return true;
}

/** Makes each stack of scopes once, and numbers the kinds of tokens. */
export class Scopes implements Omit<KindTable, "eachScope"> {
  readonly roles = ["none"];
  readonly outers: (readonly string[] | undefined)[] = [undefined];
  readonly waits = [false];
  readonly scopes: (Scope | undefined)[] = [undefined];
  readonly endings = [Ending.Break];
  readonly slack = 0;
  private parents: Scope[] = [];
  private count = 0;
  private readonly unscoped = new Map<string, number>();

  /** `names` may hold several scopes, with spaces between. */
  push(parent: Scope, names: string): Scope {
    let scope = parent.children?.get(names);
    if (scope) return scope;
    if (++this.count > MAX_SCOPES) {
      for (const one of this.parents) one.children = undefined;
      this.parents = [];
      this.count = 0;
    }
    const parts = names.split(" ");
    scope =
      parts.length === 1 ? new Scope(names, parent) : parts.reduce((outer, name) => this.push(outer, name), parent);
    if (!parent.children) this.parents.push(parent);
    (parent.children ??= new Map()).set(names, scope);
    return scope;
  }

  kindOf(scope: Scope, ending: Ending): number {
    const { role, spans } = scope.roles;
    const around = spans.filter((span) => span !== role);
    const scoped = this.roles.length < MAX_SCOPED_KINDS && ending !== Ending.Capped;
    const key = scoped ? "" : `${ending} ${role} ${around.join()}`;
    let kind = this.unscoped.get(key);
    if (kind === undefined) {
      // The last numbers are kept for tokens without outer roles, of which there are few kinds.
      if (around.length > 0 && this.roles.length > MAX_SCOPED_KINDS + 10_000)
        return this.kindOf(new Scope("", null), ending);
      kind = this.roles.push(role) - 1;
      this.outers.push(around.length > 0 ? Object.freeze(around) : undefined);
      this.waits.push(ending !== Ending.Break);
      this.scopes.push(scoped ? scope : undefined);
      this.endings.push(ending);
      if (!scoped) this.unscoped.set(key, kind);
    }
    if (ending === Ending.Within) scope.kind = kind;
    else if (ending === Ending.Break) scope.breakKind = kind;
    return kind;
  }
}
