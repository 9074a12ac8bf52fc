export { LoadError } from "../bytes/envelope.js";
export { Dictionary, type DictionaryStatistics } from "./dictionary.js";
export type { FindOptions, Match } from "./search.js";
