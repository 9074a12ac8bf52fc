import type { KindTable } from "../tree/node.js";

/** What opens the style of a token's roles, outermost first, in an output format, or "" for plain text. */
export type Opener = (roles: readonly string[]) => string;

/** The style of text that is written as it is. */
export const PLAIN = 0;

const known = new WeakMap<Opener, WeakMap<KindTable, Styles>>();

/** Numbers the styles of a tokenizer's kinds as they are met. Roles with the same opener share a style. */
export class Styles {
  readonly openers = [""];
  /** -1 for a kind not met yet. */
  readonly byKind: number[] = [];
  private readonly byOpener = new Map([["", PLAIN]]);

  private constructor(
    private readonly kinds: KindTable,
    private readonly opener: Opener,
  ) {}

  /** Kept between calls, since working out the styles would take a third of the time for a short text. */
  static of(kinds: KindTable, opener: Opener): Styles {
    const byKinds = known.get(opener) ?? new WeakMap<KindTable, Styles>();
    const styles = byKinds.get(kinds) ?? new Styles(kinds, opener);
    known.set(opener, byKinds.set(kinds, styles));
    while (styles.byKind.length < kinds.roles.length) styles.byKind.push(-1);
    return styles;
  }

  define(kind: number): number {
    const opener = this.opener([...(this.kinds.outers[kind] ?? []), this.kinds.roles[kind]]);
    const style = this.byOpener.get(opener) ?? this.openers.push(opener) - 1;
    this.byOpener.set(opener, style);
    return (this.byKind[kind] = style);
  }
}
