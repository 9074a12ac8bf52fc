import type { Tokenizer } from "../retokenize/tokenizer.js";
import { Machine } from "./machine.js";
import { TableTokenizer } from "./tokenizer.js";

class SnippetTokenizer extends TableTokenizer {
  private started: Machine | undefined;

  override get engine(): Machine {
    return (this.started ??= new Machine(this, this.tables.snippet));
  }
}

const known = new WeakMap<Tokenizer, Tokenizer>();

/** Starts in the grammar's `snippet` mode, if it has one. Only for scanning: deriving or saving loses that start. */
export function forSnippets(tokenizer: Tokenizer): Tokenizer {
  if (!(tokenizer instanceof TableTokenizer) || tokenizer.tables.snippet === undefined) return tokenizer;
  const { tables, languages, host, pack } = tokenizer;
  const snippets = known.get(tokenizer) ?? new SnippetTokenizer(tables, languages, host, pack);
  known.set(tokenizer, snippets);
  return snippets;
}
