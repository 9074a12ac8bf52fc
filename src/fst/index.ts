export { type AttOptions, readAtt, writeAtt } from "./att.js";
export { dictionaryToDot } from "./draw-dictionary.js";
export { modeToDot } from "./draw-mode.js";
export { FstError } from "./error.js";
export { readFoma, readFomaStack, writeFoma } from "./foma.js";
export type { LookupOptions, LookupResult } from "./lookup.js";
export { type ModeOptions, modeToNet } from "./mode.js";
export type { Net, NetToken } from "./net.js";
export type { NetPattern, PatternOptions } from "./pattern.js";
