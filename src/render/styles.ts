/** What opens a role's style in an output format, or "" for plain text. */
export type Opener = (role: string) => string;

/** The style of text that is written as it is. */
export const PLAIN = 0;

const known = new WeakMap<Opener, WeakMap<readonly string[], Styles>>();

/** Numbers the styles of a tokenizer's kinds as they are met. Roles with the same opener share a style. */
export class Styles {
  readonly openers = [""];
  /** -1 for a kind not met yet. */
  readonly byKind: number[] = [];
  private readonly byOpener = new Map([["", PLAIN]]);

  private constructor(
    private readonly roles: readonly string[],
    private readonly opener: Opener,
  ) {}

  /** Kept between calls, since working out the styles would take a third of the time for a short text. */
  static of(roles: readonly string[], opener: Opener): Styles {
    const byRoles = known.get(opener) ?? new WeakMap<readonly string[], Styles>();
    const styles = byRoles.get(roles) ?? new Styles(roles, opener);
    known.set(opener, byRoles.set(roles, styles));
    while (styles.byKind.length < roles.length) styles.byKind.push(-1);
    return styles;
  }

  define(kind: number): number {
    const opener = this.opener(this.roles[kind]);
    const style = this.byOpener.get(opener) ?? this.openers.push(opener) - 1;
    this.byOpener.set(opener, style);
    return (this.byKind[kind] = style);
  }
}
