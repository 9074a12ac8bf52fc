/** A rule as a grammar's file has it. Keys that tokenizing does not use are ignored. */
export interface TextMateRule {
  readonly include?: string;
  readonly name?: string;
  readonly contentName?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly while?: string;
  readonly captures?: object;
  readonly beginCaptures?: object;
  readonly endCaptures?: object;
  readonly whileCaptures?: object;
  readonly patterns?: readonly TextMateRule[];
  readonly repository?: object;
  readonly applyEndPatternLast?: boolean | number;
}

export interface TextMateGrammar {
  readonly scopeName: string;
  readonly name?: string;
  /** Typed loosely, since the types that Shiki gives its rules are wider than its data. They are checked when read. */
  readonly patterns?: readonly object[];
  readonly repository?: object;
  readonly injections?: object;
  readonly injectionSelector?: string;
  /** The scopes of the grammars that this one is injected into. VS Code has this in an extension's manifest. */
  readonly injectTo?: readonly string[];
}
