export { type DateValue, parseDate, parseTime, type TimeValue } from "./dates.js";
export { grammar, tokenizer } from "./generated/tokenizer.js";
export type { ValueOptions } from "./locale.js";
export { parseNumber } from "./numbers.js";
export { type Sentence, type SentenceOptions, sentences } from "./sentences.js";
export { type ProseToken, type ReadOptions, readTokens } from "./tokens.js";
