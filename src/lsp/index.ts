export { type ContentChange, SemanticDocument, type SemanticTokens, type SemanticTokensDelta } from "./document.js";
export { type FoldingRange, foldingRanges } from "./folding.js";
export { legend } from "./legend.js";
export type { Position, PositionRange } from "./positions.js";
export { semanticTokens } from "./tokens.js";
