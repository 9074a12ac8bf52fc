import type { KindTable, Scope } from "../tree/node.js";
import type { Opener } from "../tree/opener.js";

export type { Opener };

/** Checks the option `theme`, by its opener for a format. */
export function themeOpener(opener: Opener | undefined): Opener {
  if (opener?.ofScope) return opener;
  throw new TypeError(
    "The option theme must be what readTheme of relex/themes gives, or for HTML, what pairThemes gives",
  );
}

/** The style of text that is written as it is. */
export const PLAIN = 0;

/** A run has 16 bits for its style. */
const MAX_STYLES = 0x10000;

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

  /** Gives -1 if the style depends on scopes that the kind does not name. */
  define(kind: number): number {
    const { kinds, opener } = this;
    if (!opener.ofScope || !kinds.scopes) {
      return (this.byKind[kind] = this.number(opener([...(kinds.outers[kind] ?? []), kinds.roles[kind]])));
    }
    const scope = kinds.scopes[kind];
    return scope ? (this.byKind[kind] = this.ofScope(scope)) : -1;
  }

  ofScope(scope: Scope): number {
    return this.number(this.opener.ofScope?.(scope) ?? "");
  }

  private number(opener: string): number {
    let style = this.byOpener.get(opener);
    if (style === undefined) {
      if (this.openers.length === MAX_STYLES) return PLAIN;
      this.byOpener.set(opener, (style = this.openers.push(opener) - 1));
    }
    return style;
  }
}
