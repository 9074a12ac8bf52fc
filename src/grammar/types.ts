import type { EditorSettings } from "./editor.js";
import type { Role } from "./roles.js";

/** A regular expression as data. A RegExp has this shape, and so has a pattern in a grammar's JSON form. */
export interface Regex {
  readonly source: string;
  readonly flags?: string;
}

/** State 0 starts. An edge is `[source, target]`, which reads nothing, or `[source, target, first, last]` in code points. */
export interface Automaton {
  readonly accepting: readonly number[];
  readonly edges: readonly (readonly number[])[];
}

/** A set of texts, of which the longest that fits is the match. */
export type SetPattern =
  | { readonly intersection: readonly Pattern[] }
  | { readonly difference: readonly Pattern[] }
  | { readonly complement: Pattern }
  | { readonly union: readonly Pattern[] }
  | { readonly concatenation: readonly Pattern[] }
  | { readonly words: readonly string[]; readonly ignoreCase?: boolean }
  | { readonly automaton: Automaton };

/** A string is a literal. */
export type Pattern = string | Regex | SetPattern;

/** One step of a sequence. Each step matches on its own where the last one ended, and gives nothing back. */
export type Part =
  | Pattern
  /** Remembers what it matches in the frame that the rule pushes. */
  | { readonly capture: Pattern }
  /** Matches the remembered text. */
  | { readonly captured: "text" }
  /** Matches as many characters of the class `of` as the remembered text has. */
  | { readonly captured: "length"; readonly of: Pattern }
  /** What it matches names the language to embed. */
  | { readonly embed: Pattern };

/** What a rule does with its match. `next` applies after `pop` and before `push`; those two exclude each other. */
export interface Action {
  /** Lets `derive` find the rule, and names it in messages. */
  readonly name?: string;
  readonly role?: Role;
  /** Sub-rules split the match, seeing it as their whole text. */
  readonly rules?: readonly Rule[];
  /** Enters a mode and remembers the present one. */
  readonly push?: string;
  /** Returns to the remembered mode. Does nothing on an empty stack. */
  readonly pop?: boolean;
  /** Replaces the present mode. */
  readonly next?: string;
  /** Changes mode without consuming the match, which the new mode reads again. */
  readonly rescan?: boolean;
  /** The rule applies only while the innermost open `push` is one that named this mode, or one of these. */
  readonly inside?: string | readonly string[];
  /** Hands the text to this one of the grammar's `languages`, until a rule of the new mode matches. */
  readonly embed?: string;
}

export interface MatchRule extends Action {
  readonly match: Pattern | readonly Part[];
}

export interface WordsRule extends Action {
  readonly words: readonly string[];
  readonly ignoreCase?: boolean;
}

export interface IncludeRule {
  readonly name?: string;
  readonly include: string;
}

export type Rule = MatchRule | WordsRule | IncludeRule;

/** A compiled tokenizer, as far as a grammar needs to know one. */
export interface Compiled {
  readonly name: string;
  readonly tokenize: (text: string) => unknown;
}

export interface Grammar {
  readonly name?: string;
  /** Other names by which an embedding grammar finds this one. */
  readonly aliases?: readonly string[];
  /** The start mode, called "main". */
  readonly rules: readonly Rule[];
  readonly modes?: Readonly<Record<string, readonly Rule[]>>;
  /** The languages that rules may embed. */
  readonly languages?: readonly (Grammar | Compiled)[];
  /** Comments, brackets, indentation, folding and completion in an editor. Tokenizing ignores it. */
  readonly editor?: EditorSettings;
}
