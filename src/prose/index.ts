export { type DateValue, parseDate, parseTime, type TimeValue } from "./dates.js";
export { tokenizer } from "./generated/tokenizer.js";
export { grammar } from "./grammar.js";
export type { ValueOptions } from "./locale.js";
export { parseNumber } from "./numbers.js";
export { type Sentence, type SentenceOptions, sentences } from "./sentences.js";
export { type ProseToken, type ReadOptions, readTokens } from "./tokens.js";
