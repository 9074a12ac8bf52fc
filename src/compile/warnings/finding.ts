import type { Spot } from "../../grammar/error.js";

/** What a check has against a rule. The problem holds an example, and the advice the fix. */
export interface Finding {
  readonly problem: string;
  readonly advice: string;
  readonly spot?: Spot;
}
