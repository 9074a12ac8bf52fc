export { compile } from "./compile/compile.js";
export {
  type Decision,
  explain,
  type ExplainedRule,
  type ExplainOptions,
  type Explanation,
  type LostRule,
} from "./explain/explain.js";
export { complement, concatenation, difference, intersection, union } from "./grammar/algebra.js";
export { type Change, type Derivation, derive } from "./grammar/derive.js";
export type { EditorSettings } from "./grammar/editor.js";
export {
  blockComment,
  type BlockCommentOptions,
  type CommentOptions,
  type Interpolation,
  lineComment,
  otherwise,
  quoted,
  type QuotedOptions,
} from "./grammar/helpers.js";
export { stringifyGrammar } from "./grammar/json.js";
export { GrammarError, type GrammarWarning, type Location } from "./grammar/error.js";
export { pattern } from "./grammar/pattern.js";
export type { Role } from "./grammar/roles.js";
export type { Embed, Grammar, Part, Pattern, Regex, Rule, SetPattern } from "./grammar/types.js";
export { LoadError } from "./bytes/envelope.js";
export { load } from "./scan/load.js";
export { type Statistics, statistics } from "./scan/statistics.js";
export type { Edit } from "./retokenize/edits.js";
export { languageAt, modeStack, type StackEntry } from "./scan/inspect.js";
export type { ScanOptions, Tokenizer } from "./retokenize/tokenizer.js";
export type { Text } from "./retokenize/window.js";
export { LineIndex, type Position } from "./stream/lines.js";
export { tokenizeChunks, tokenizeStream } from "./stream/sources.js";
export { type Chunk, type StreamOptions, type StreamToken, TokenStream } from "./stream/stream.js";
export type { TokenCursor } from "./tree/cursor.js";
export type { Range, Token, TokenTree } from "./tree/tree.js";
