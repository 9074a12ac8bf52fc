import { type StreamToken, TokenStream } from "../index.js";
import type { Options } from "./arguments.js";
import { write } from "./output.js";
import { openSource } from "./source.js";
import { progress } from "./terminal.js";

/** What JSON lets stand in a string, but a terminal obeys or a reader takes for a line's end. */
const UNSAFE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const TOKENS_PER_WRITE = 1024;

function* jsonLines(tokens: readonly StreamToken[]): Generator<string> {
  for (let start = 0; start < tokens.length; start += TOKENS_PER_WRITE) {
    const lines = tokens.slice(start, start + TOKENS_PER_WRITE).map((token) => JSON.stringify(token));
    yield `${lines.join("\n")}\n`.replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
}

export async function tokens(file: string, options: Options): Promise<void> {
  const { tokenizer, chunks } = await openSource(file, options, progress("tokenizing", options.output));
  const stream = new TokenStream(tokenizer, { whitespace: !options["no-whitespace"] });
  async function* pieces(): AsyncGenerator<string> {
    for await (const chunk of chunks) yield* jsonLines(stream.push(chunk));
    yield* jsonLines(stream.end());
  }
  await write(options.output, pieces());
}
