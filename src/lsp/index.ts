export { SemanticDocument, type SemanticTokens, type SemanticTokensDelta } from "./document.js";
export { type FoldingRange, foldingRanges } from "./folding.js";
export { legend } from "./legend.js";
export { semanticTokens } from "./tokens.js";
