import { GrammarError, type Location } from "./error.js";
import { checkKeys, type Expectation, FLAG, isListOf, isObject } from "./expect.js";

const FOLDS = ["brackets", "comments", "indentation", "elements", "headings", "fences", "items"] as const;

/** Words that enclose a block, as `if`, `else` and `fi` do. Blocks that share a closing word nest as one kind. */
export interface Block {
  readonly open: readonly string[];
  readonly middle?: readonly string[];
  readonly close: string;
  /** The role that the words must have to count. Without it, any keyword's will do. */
  readonly role?: string;
}

/** What an editor needs to know about a language besides its tokens. docs/editor.md gives the defaults. */
export interface EditorSettings {
  readonly lineComment?: string;
  /** The opening and the closing mark. */
  readonly blockComment?: readonly [string, string];
  /** Pairs of characters, such as "()", that indent, fold and close themselves. */
  readonly brackets?: readonly string[];
  /** Words that pair as brackets do. */
  readonly blocks?: readonly Block[];
  /** Characters besides letters, digits and `_` that belong to a word. */
  readonly wordChars?: string;
  /** Quotes that close themselves: one character, or the same one three times. */
  readonly quotes?: readonly string[];
  /** Letters that may stand before an opening quote. */
  readonly stringPrefixes?: readonly string[];
  /** The next line is indented after a line whose last token is one of these. */
  readonly indentAfter?: readonly string[];
  /** The next line is unindented after a statement that starts with one of these words, or ends with such a mark. */
  readonly dedentAfter?: readonly string[];
  /** A line that starts with a key lines up with the enclosing line that starts with one of its words. */
  readonly align?: Readonly<Record<string, readonly string[]>>;
  /** A statement goes on after a line whose last token is one of these. */
  readonly continueAfter?: readonly string[];
  /** A line whose first token is one of these continues the statement above. */
  readonly continueBefore?: readonly string[];
  /** The levels by which continued lines, and those within `(`, are indented. */
  readonly continuationLevels?: 1 | 2;
  /** After one of these tokens a comma continues the statement, as in `let a,`. */
  readonly listAfter?: readonly string[];
  /** Tokens that count as indentation at the start of a continued line, like `?` and `:` in Prettier's layout. */
  readonly hangAfter?: readonly string[];
  /** Keywords, with or without a head in parentheses, whose body may be one statement without braces. */
  readonly bodyAfter?: readonly string[];
  /** Words that start a label, such as `case`. It stands one level within its block, and its statements two. */
  readonly labels?: readonly string[];
  /** Words that start a label which lines up with its block's braces. ":" stands for any name before a colon. */
  readonly outerLabels?: readonly string[];
  /** First words of lines whose `{` does not indent, such as `namespace`. */
  readonly flatBlocks?: readonly string[];
  /** What a preprocessor's lines start with. They stand at the margin, and other lines ignore them. */
  readonly directive?: string;
  /** Lines within `(` or `[` line up with what follows that bracket on its line. */
  readonly alignArguments?: boolean;
  /** Indentation has meaning, so reindenting keeps it. "strict" adds that a block is never empty. */
  readonly offside?: "strict" | "loose";
  /** A mark that starts a list item and counts as indentation, like YAML's dash. */
  readonly listMarker?: string;
  /** Tags pair, indent and fold. */
  readonly elements?: {
    /** The elements that have no end tag, in lower case. */
    readonly void?: readonly string[];
    /** For an element whose end tag may be left out, the start tags that end it. All are in lower case. */
    readonly endedBy?: Readonly<Record<string, readonly string[]>>;
    /** The marks of a comment among an element's children, where they are not the language's own. */
    readonly comment?: readonly [string, string];
  };
  /** Enter continues a list or a block quote, as Markdown writes them. */
  readonly continueLists?: boolean;
  readonly fold?: readonly (typeof FOLDS)[number][];
  /** The words to complete. */
  readonly keywords?: readonly string[];
  /** Keywords are completed in the letter case that is being typed. */
  readonly ignoreCase?: boolean;
}

const text = (value: unknown): boolean => typeof value === "string" && /^\S(.*\S)?$/.test(value);
const shaped = (shape: RegExp) => (value: unknown) => typeof value === "string" && shape.test(value);
const word = shaped(/^\w+$/);
const listOf = (check: (item: unknown) => boolean) => (value: unknown) => isListOf(value, check);

const TEXT: Expectation = ["a string that is not empty, with no space at its ends", text];
const TEXTS: Expectation = ["a list of strings that are not empty, with no space at their ends", listOf(text)];

const WORDS: Expectation = ["a list of words", listOf(word)];
const WORD_LISTS: Expectation = [
  'an object with a list of words for each word, such as { else: ["if"] }',
  (value) => isObject(value) && Object.keys(value).every(word) && Object.values(value).every(listOf(word)),
];
const COMMENT: Expectation = [
  'two strings, such as ["/*", "*/"]',
  (value) => listOf(text)(value) && (value as string[]).length === 2,
];
const BLOCK_KEYS: Record<keyof Block, Expectation> = { open: TEXTS, middle: TEXTS, close: TEXT, role: TEXT };

export const EDITOR_KEYS: Record<keyof EditorSettings, Expectation> = {
  lineComment: TEXT,
  blockComment: COMMENT,
  blocks: [
    'a list of blocks, such as [{ open: ["if"], middle: ["else"], close: "fi" }]',
    listOf((block) => isObject(block) && block.open !== undefined && block.close !== undefined),
  ],
  wordChars: TEXT,
  continueLists: FLAG,
  brackets: [
    'a list of pairs of different characters, such as ["()", "{}"]',
    listOf(shaped(/^([^\w\s])(?!\1)[^\w\s]$/)),
  ],
  quotes: ["a list of quotes, each one character or the same one three times", listOf(shaped(/^(\S)(\1\1)?$/))],
  stringPrefixes: TEXTS,
  indentAfter: TEXTS,
  dedentAfter: TEXTS,
  continueAfter: TEXTS,
  continueBefore: TEXTS,
  continuationLevels: ["1 or 2", (value) => value === 1 || value === 2],
  listAfter: TEXTS,
  hangAfter: TEXTS,
  bodyAfter: WORDS,
  labels: WORDS,
  outerLabels: TEXTS,
  flatBlocks: WORDS,
  directive: TEXT,
  alignArguments: FLAG,
  align: WORD_LISTS,
  offside: ['"strict" or "loose"', (value) => value === "strict" || value === "loose"],
  listMarker: TEXT,
  elements: ['an object, such as {} or { void: ["br"] }', isObject],
  fold: [
    `a list of ${FOLDS.map((fold) => `"${fold}"`).join(", ")}`,
    listOf((item) => FOLDS.some((fold) => fold === item)),
  ],
  keywords: TEXTS,
  ignoreCase: FLAG,
};

export function checkEditor(editor: EditorSettings, { grammar }: Location): void {
  const location = { grammar: `${grammar}, editor` };
  checkKeys(editor, EDITOR_KEYS, location);
  checkKeys(editor.elements ?? {}, { void: TEXTS, endedBy: WORD_LISTS, comment: COMMENT }, location);
  for (const block of editor.blocks ?? []) checkKeys(block, BLOCK_KEYS, location);
  if (editor.fold?.includes("elements") && !editor.elements) {
    throw new GrammarError(location, 'folding "elements" needs the key "elements"', 'Add "elements": {}.');
  }
}
