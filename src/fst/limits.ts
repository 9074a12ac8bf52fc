/** Bytes of a file, after expanding. */
export const MAX_BYTES = 64_000_000;
// These four hold for all nets of a file together.
export const MAX_NETS = 10_000;
export const MAX_STATES = 4_000_000;
export const MAX_ARCS = 8_000_000;
export const MAX_SYMBOLS = 250_000;
/** UTF-16 units of one symbol. */
export const MAX_SYMBOL_LENGTH = 256;
/** States times characters of a tokenizer net. A cell takes four bytes. */
export const MAX_CELLS = 50_000_000;
/** Steps of one lookup. */
export const MAX_LOOKUP_STEPS = 500_000;
/** Edges of a net as a pattern. */
export const MAX_PATTERN_EDGES = 1_000_000;
/** Values in all the distinct settings of flag diacritics that one lookup or pattern meets. */
export const MAX_FLAG_VALUES = 4_000_000;
/** Steps of making a net of a mode. */
export const MAX_UNFOLDING = 10_000_000;
/** Nodes of a drawing. */
export const MAX_NODES = 500_000;
