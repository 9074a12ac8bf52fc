import type { Tokenizer } from "../retokenize/tokenizer.js";
import { loadSaved } from "../tables/load.js";
import { TableTokenizer } from "./tokenizer.js";

/** The tokenizer that `tokenizer.save()` wrote. Throws a LoadError if the bytes are anything else. */
export function load(bytes: Uint8Array | ArrayBuffer): Tokenizer {
  return loadSaved<TableTokenizer>(bytes, ({ tables, packed, languages, host, last }) => {
    const tokenizer = new TableTokenizer(tables, languages, host, () => packed);
    // Making the engine counts the roles, so that too many are refused now rather than at the first text.
    if (last) void tokenizer.engine;
    return tokenizer;
  });
}
