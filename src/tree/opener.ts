import type { Scope } from "./node.js";

/** What opens the style of a token's roles, outermost first, in an output format, or "" for plain text. */
export interface Opener {
  (roles: readonly string[]): string;
  /** A theme's: the same for a token that has scopes. */
  readonly ofScope?: (scope: Scope) => string;
}
