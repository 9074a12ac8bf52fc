export type SpanClass = "comment" | "string" | "regexp";

/** What a word of code may be besides. A name can be both a type and declared. */
export const ASPECTS = ["keyword", "number", "type", "declared"] as const;
export type Aspect = (typeof ASPECTS)[number];

/** UTF-16 offsets. Later spans cover earlier ones, except that aspects add up. Text in no span is code. */
export interface Span {
  readonly kind: SpanClass | Aspect | "code" | "unchecked";
  /** The oracle cannot tell whether the word has this aspect, as a lexer cannot for a contextual keyword. */
  readonly maybe?: boolean;
  readonly from: number;
  readonly to: number;
}

export interface Sample {
  readonly name: string;
  readonly text: string;
}

/** What each file in languages/ exports as `subject`. */
export interface Subject {
  /** The independent lexer or parser, and where the files come from, as the docs' table names them. */
  readonly oracle: string;
  readonly source: string;
  /** Debian packages that the files need, and that the oracle needs. Left out where npm has everything. */
  readonly debian?: { readonly files?: readonly string[]; readonly oracle?: readonly string[] };
  /** Real files, in a fixed order: 1 to 3 MB in all. */
  samples(): readonly Sample[];
  /** The oracle's spans for each sample, or undefined for a sample that it rejects. */
  spans(samples: readonly Sample[]): (readonly Span[] | undefined)[] | Promise<(readonly Span[] | undefined)[]>;
  /** The class of a role, where the tag that it derives from does not say. Undefined leaves it to the tag. */
  classOf?(role: string): SpanClass | "code" | undefined;
  /** What `spans` leaves unchecked, and why. */
  readonly conventions?: string;
  /** What is known not to work. */
  readonly limits?: readonly string[];
  /** The share of lines that may flicker, where `limits` says why that is more than in other languages. */
  readonly mostFlicker?: number;
  /** Pieces of text that open and close things. Random edits insert them, and the benchmark repeats them. */
  readonly delimiters: readonly string[];
}
