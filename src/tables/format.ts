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
export const EDGE_CLASS = 0;

/** No mode. */
export const NONE = -1;

/** The first state by the `behind` group of the previous character, or one state where that makes no difference. */
export type Starts = readonly number[];

export function startFor(starts: Starts, behind: number): number {
  return starts[starts.length === 1 ? 0 : behind];
}

/** A lookaround. One that looks ahead holds if a run from `starts` accepts. */
export interface Probe {
  readonly starts: Starts;
  /** For a lookbehind, the most characters before the position at which a run may start that accepts just there. */
  readonly back?: number;
}

/** The states whose cell applies if the lookaround holds and if it does not. */
export interface Test extends Probe {
  readonly yes: number;
  readonly no: number;
}

export const STEP_TYPES = ["match", "capture", "embed", "text", "length", "mirror"] as const;

export interface Step {
  readonly type: (typeof STEP_TYPES)[number];
  readonly starts: Starts;
  /** The number of the capture that it makes or refers to. */
  readonly slot?: number;
  readonly ignoreCase?: boolean;
  /** Whether it matches only the name of one of the languages. */
  readonly known?: boolean;
}

export const NODE_TYPES = [
  "accept",
  "char",
  "after",
  "before",
  "split",
  "enter",
  "leave",
  "holds",
  "fails",
  "mark",
  "clear",
] as const;

/** A pattern's NFA, which finds its groups. automata/nfa.ts says what the nodes do. */
export interface Program {
  readonly start: number;
  readonly nodes: readonly {
    readonly type: (typeof NODE_TYPES)[number];
    readonly next: readonly number[];
    /** "1" for each character class in the node's set, else "0". */
    readonly classes?: string;
    readonly slot?: number;
    readonly probe?: Probe;
  }[];
}

export const POP_ALL = -1;

/** The most captures with different names, groups with roles in one rule, and characters in a lookbehind. */
export const MAX_SLOTS = 64;
export const MAX_LOOKBEHIND = 64;

export interface RuleTable {
  /** Empty if the rule has none, as is every name here. */
  readonly role: string;
  /** How many modes, or POP_ALL. */
  readonly pop: number;
  readonly next: number;
  readonly push: readonly number[];
  readonly rescan: boolean;
  /** The mode of the sub-rules. */
  readonly sub: number;
  /** A fixed language to embed. */
  readonly embed: string;
  /** Empty unless the rule is a sequence, which is matched outside the mode's DFA. */
  readonly steps: readonly Step[];
  /** The stand-in, if the rule interrupts embedded text rather than ends it. */
  readonly hole: string | null;
  readonly outer: string;
  /** The roles of the groups that have one, and a program for each step that has such groups. */
  readonly groups: readonly string[];
  readonly programs: readonly (Program | null)[];
  readonly wins: boolean;
  /** The mode in which the embedded language starts. Without `embed`, that is this same language. */
  readonly embedMode: string;
  /** The capture that names the language to embed. */
  readonly embedSlot: number;
  readonly balanced: boolean;
  readonly queue: number;
  readonly dequeue: boolean;
}

/** A saved rule lists its fields in this order, and leaves out those at the end that have these values. */
export const RULE_DEFAULTS: RuleTable = {
  role: "",
  pop: 0,
  next: NONE,
  push: [],
  rescan: false,
  sub: NONE,
  embed: "",
  steps: [],
  hole: null,
  outer: "",
  groups: [],
  programs: [],
  wins: false,
  embedMode: "",
  embedSlot: NONE,
  balanced: false,
  queue: NONE,
  dequeue: false,
};

/** Whether a rule embeds a language that none of its steps names. */
export function embeds({ embed, embedMode, embedSlot }: RuleTable): boolean {
  return embed !== "" || embedMode !== "" || embedSlot !== NONE;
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
  /** The role of text that has no other. */
  readonly role?: string;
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
  /** The mode to start in where a step of another language names this one. */
  readonly snippet?: number;
  readonly rules: readonly RuleTable[];
  /** The most characters before a token that can decide it, if more than one. */
  readonly lookbehind?: number;
  /** The first code point of each range of characters, ascending from 0 to EDGE, and the class of each range. */
  readonly bounds: readonly number[];
  readonly classes: readonly number[];
  /** For each class, its group among those that lookbehinds tell apart. */
  readonly behind: readonly number[];
  readonly next: Int32Array;
  readonly accept: Uint16Array;
  readonly tests: readonly Test[];
}

/** What an engine must know of a language before any text enters it. */
export interface Head extends Pick<Tables, "name" | "aliases" | "editor"> {
  readonly roles: readonly string[];
  /** The number of character classes. */
  readonly width: number;
  readonly lookbehind: number;
  readonly embedsItself: boolean;
}

export function headOf({ name, aliases, editor, modes, rules, behind, lookbehind = 1 }: Tables): Head {
  const roles = new Set(modes.map(({ role = "" }) => role));
  for (const { role, outer, groups } of rules) for (const one of [role, outer, ...groups]) roles.add(one);
  const embedsItself = rules.some(({ embed, embedMode }) => embedMode !== "" && embed === "");
  return { name, aliases, editor, roles: [...roles], width: behind.length, lookbehind, embedsItself };
}

/** Tables as the build ships them and `save` writes them. Users keep such files: docs/saving.md fixes the form. */
export interface Packed extends Omit<Tables, "bounds" | "classes" | "behind" | "next" | "accept" | "rules"> {
  /** Each rule's fields, as in RULE_DEFAULTS. */
  readonly rules: readonly (readonly unknown[])[];
  readonly numbers: string;
  /** Formats 1 and 2 have none: their rows follow the numbers, in another form. */
  readonly rows?: string;
}

// A packed row is an earlier row and a list of changes. A change is 1 plus a class, shifted left, and two flags.
export const CHANGE_SHIFT = 2;
/** It changes `accept`, and not `next`. */
export const OF_ACCEPT = 2;
/** It changes every cell that is like this one in the earlier row. */
export const SWAP = 1;
/** The most swaps in a row's `next`, and in its `accept`. Each takes a pass over the row. */
export const MAX_SWAPS = 8;
/** A base that is fewer states away than this is written as its distance. */
export const NEAR = 20;
