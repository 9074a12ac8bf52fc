// What the compiler hands to the scanner: plain data, with no functions in it.
//
// The DFA has a row of cells for each state, one for each character class; class 0 is the edge of the text. A cell's
// `accept` says what matches if the token ends before a character of that class: a rule's index plus one, above a
// flag that says the mode's sequences are worth trying. Its `next` is the state after that character, or the
// complement of an index into `tests` where a lookahead must be run to know which state's cell applies. So `$`,
// `\b` and any lookahead that one character decides cost nothing.
import type { EditorSettings } from "../grammar/editor.js";

export const DEAD = 0;
export const CANDIDATE = 1;
export const RULE_SHIFT = 1;

/** States times character classes. A transition takes six bytes. */
export const MAX_TRANSITIONS = 24_000_000;

/** The start and the end of the text, as the one character past Unicode. Assertions see it; nothing consumes it. */
export const EDGE = 0x110000;

/** No mode. */
export const NONE = -1;

/** The first state by the `behind` group of the previous character, or one state where that makes no difference. */
export type Starts = readonly number[];

export function startFor(starts: Starts, behind: number): number {
  return starts[starts.length === 1 ? 0 : behind];
}

/** A lookahead, which holds if a run from `starts` accepts, and the state whose cell applies if it does and if not. */
export interface Test {
  readonly starts: Starts;
  readonly yes: number;
  readonly no: number;
}

export type StepType = "match" | "capture" | "embed" | "text" | "length";

export interface RuleTable {
  /** Empty if the rule has none. */
  readonly role: string;
  readonly pop: boolean;
  readonly next: number;
  readonly push: number;
  readonly rescan: boolean;
  /** The mode of the sub-rules. */
  readonly sub: number;
  /** Empty unless the rule embeds a fixed language. */
  readonly embed: string;
  /** Empty unless the rule is a sequence, which is matched outside the mode's DFA. */
  readonly steps: readonly { readonly type: StepType; readonly starts: Starts }[];
}

export interface VariantTable {
  readonly starts: Starts;
  /** The rules by priority. Empty unless one of them is a sequence. */
  readonly order: readonly number[];
}

export interface ModeTable {
  readonly name: string;
  /** The context that a push of this mode opens. It is 0 unless some rule's `inside` names the mode. */
  readonly context: number;
  /** By context, or one for all. */
  readonly variants: readonly VariantTable[];
}

export interface Tables {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly editor: EditorSettings;
  /** Mode 0 starts. */
  readonly modes: readonly ModeTable[];
  /** The mode for embedded text in an unknown language. */
  readonly plain: number;
  readonly rules: readonly RuleTable[];
  /** The first code point of each range of characters, ascending from 0 to EDGE, and the class of each range. */
  readonly bounds: readonly number[];
  readonly classes: readonly number[];
  /** For each class, its group among those that lookbehinds tell apart. */
  readonly behind: readonly number[];
  readonly next: Int32Array;
  readonly accept: Uint16Array;
  readonly tests: readonly Test[];
}

export const RULE_FIELDS = ["role", "pop", "next", "push", "rescan", "sub", "embed", "steps"] as const;

/** Tables as the build ships them and `save` writes them. Users keep such files: docs/saving.md fixes the form. */
export interface Packed extends Omit<Tables, "bounds" | "classes" | "behind" | "next" | "accept" | "rules"> {
  /** Each rule's RULE_FIELDS. */
  readonly rules: readonly (readonly unknown[])[];
  readonly numbers: string;
}
