import type { Language } from "./language.js";

/** Beyond this many looks in a tokenizer, new ones have no outer roles. */
const MAX_LOOKS = 40_000;

/** A token's language, its role and the roles around it. Each exists once per tokenizer. */
export class Look {
  readonly id: number;
  /** The look of the language's text without any role. */
  readonly root: Look;
  /** The kinds of tokens with this look, by their boundary. */
  readonly kinds = new Map<unknown, number>();
  private readonly inner = new Map<string, Look>();

  constructor(
    readonly language: Language,
    private readonly counter: { looks: number },
    /** Outermost first. */
    readonly roles: readonly string[] = [],
    root?: Look,
  ) {
    this.id = counter.looks++;
    this.root = root ?? this;
  }

  get role(): string {
    return this.roles.at(-1) ?? "none";
  }

  /** With one more role within. A role counts once, at its innermost place, so nesting makes few looks. */
  with(role: string): Look {
    let look = this.inner.get(role);
    if (!look) {
      const { roles, root, counter } = this;
      if (this === root && role === "none") look = root;
      else if (roles.includes(role)) look = root.along(roles.filter((other) => other !== role)).with(role);
      else if (this !== root && counter.looks > MAX_LOOKS) look = root.with(role);
      else look = new Look(this.language, counter, [...roles, role], root);
      this.inner.set(role, look);
    }
    return look;
  }

  along(roles: readonly string[]): Look {
    return roles.reduce<Look>((look, role) => look.with(role), this);
  }

  resembles({ roles }: Look): boolean {
    return roles.length === this.roles.length && roles.every((role, index) => role === this.roles[index]);
  }
}
