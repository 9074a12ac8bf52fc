import type { EditorSettings } from "./editor.js";
import type { Renamed } from "./renamed.js";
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
  /** Remembers what it matches for the mode that the rule pushes or queues, under a name if there are several. */
  | { readonly capture: Pattern; readonly as?: string }
  /** Matches the remembered text, or its mirror image: reversed, with each bracket turned round. */
  | { readonly captured: "text" | "mirror"; readonly from?: string; readonly ignoreCase?: boolean }
  /** Matches as many characters of the class `of` as the remembered text has. */
  | { readonly captured: "length"; readonly of: Pattern; readonly from?: string }
  /** What it matches names the language to embed. With `known`, it matches only if there is such a language. */
  | { readonly embed: Pattern; readonly known?: boolean };

/** A language by its name; one that starts in another mode, by default this same grammar; or one that a capture names. */
export type Embed =
  | string
  | { readonly language: string; readonly mode?: string; readonly optional?: boolean }
  | { readonly mode: string }
  | { readonly captured: string };

/** What a rule does with its match. `next` applies after `pop` and before `push`; those two exclude each other. */
export interface Action {
  /** Lets `derive` find the rule, and names it in messages. */
  readonly name?: string;
  readonly role?: Role;
  /** A role for each capturing group, in their order or by name. Other text has the rule's. */
  readonly groups?: readonly (Role | null)[] | Readonly<Record<string, Role | null>>;
  /** A role around the match, and around all that follows in the mode that the rule pushes or the text that it embeds. */
  readonly outer?: Role;
  /** Sub-rules split the match, seeing it as their whole text. */
  readonly rules?: readonly Rule[];
  /** If it matches, the rule wins over longer matches too. */
  readonly wins?: boolean;
  /** Enters a mode, or several in turn, and remembers the present one. */
  readonly push?: string | readonly string[];
  /** Returns to the remembered mode, once or several times. Does nothing on an empty stack. */
  readonly pop?: boolean | number | "all";
  /** Replaces the present mode. */
  readonly next?: string;
  /** Lets a mode wait, with this rule's captures, for a rule with `dequeue`. */
  readonly queue?: string;
  /** Pushes the waiting modes, so that the first to be queued is read first. */
  readonly dequeue?: boolean;
  /** Changes mode without consuming the match, which the new mode reads again. */
  readonly rescan?: boolean;
  /** The rule applies only while the innermost open `push` is one that named this mode, or one of these. */
  readonly inside?: string | readonly string[];
  /** Hands the text to one of the grammar's `languages`, until a rule of the new mode matches. */
  readonly embed?: Embed;
  /** The embedded text ends only between its tokens, outside its strings and comments, with its brackets closed. */
  readonly balanced?: boolean;
  /** In embedded text, the rule only interrupts it. The inner language sees nothing there, or this text. */
  readonly hole?: boolean | string;
  /** For words. False exempts any rule from the grammar's `ignoreCase`. */
  readonly ignoreCase?: boolean;
}

export interface MatchRule extends Action {
  readonly match: Pattern | readonly Part[];
}

export interface WordsRule extends Action {
  readonly words: readonly string[];
}

export interface IncludeRule {
  readonly name?: string;
  readonly include: string;
  /** Modes that come with the rule, and count as the grammar's own. */
  readonly modes?: Readonly<Record<string, readonly Rule[]>>;
}

/** Gives its mode a role for text that no rule matches, and for rules without one. */
export interface DefaultRule {
  readonly name?: string;
  readonly default: Role;
}

export type Rule = MatchRule | WordsRule | IncludeRule | DefaultRule;

/** A compiled tokenizer, as far as a grammar needs to know one. */
export interface Compiled {
  readonly name: string;
  readonly tokenize: (text: string) => unknown;
}

export interface Grammar {
  /** Where an editor finds the JSON Schema. Compiling ignores it. */
  readonly $schema?: string;
  readonly name?: string;
  /** Other names by which an embedding grammar finds this one. */
  readonly aliases?: readonly string[];
  /** The start mode, called "main". */
  readonly rules: readonly Rule[];
  readonly modes?: Readonly<Record<string, readonly Rule[]>>;
  /** The languages that rules may embed. */
  readonly languages?: readonly (Grammar | Compiled)[];
  /** Makes the grammar a template: text is this language's, and each rule of "main" opens a hole in it. */
  readonly host?: Grammar | Compiled;
  /** The mode to start in where a text names this language, as a fence does: PHP there needs no `<?php`. */
  readonly snippet?: string;
  /** Every pattern and captured text matches in any letter case. */
  readonly ignoreCase?: boolean;
  /** Keeps former names of rules and modes working in grammars derived from this one. */
  readonly renamed?: Renamed;
  /** Comments, brackets, indentation, folding and completion in an editor. Tokenizing ignores it. */
  readonly editor?: EditorSettings;
}
