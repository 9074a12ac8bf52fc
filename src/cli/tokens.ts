import { LineIndex, type StreamToken, type Tokenizer, TokenStream } from "../index.js";
import { scopedTokens } from "../textmate/index.js";
import type { Options } from "./arguments.js";
import { wholeText } from "./input.js";
import { write } from "./output.js";
import { openSource } from "./source.js";
import { progress } from "./terminal.js";
import { isTextMate } from "./textmate.js";

/** What JSON lets stand in a string, but a terminal obeys or a reader takes for a line's end. */
const UNSAFE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const TOKENS_PER_WRITE = 1024;

function* jsonLines(tokens: readonly StreamToken[]): Generator<string> {
  for (let start = 0; start < tokens.length; start += TOKENS_PER_WRITE) {
    const lines = tokens.slice(start, start + TOKENS_PER_WRITE).map((token) => JSON.stringify(token));
    yield `${lines.join("\n")}\n`.replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
}

/** Scopes are read from a tree and its text, so these are not streamed. */
function* scopedLines(tokenizer: Tokenizer, source: string, whitespace: boolean): Generator<string> {
  const tree = tokenizer.tokenize(source);
  const lines = new LineIndex(source);
  const batch: StreamToken[] = [];
  for (const { from, to, ...scoped } of scopedTokens(tokenizer, tree, source)) {
    const { role, outer } = tree.tokenAt(from)!;
    const text = source.slice(from, to);
    if (!whitespace && role === "none" && text.trim() === "") continue;
    const { line, column } = lines.positionAt(from);
    const { line: endLine, column: endColumn } = lines.positionAt(to);
    batch.push({ role, text, from, to, line, column, endLine, endColumn, outer, ...scoped });
    if (batch.length === TOKENS_PER_WRITE) yield* jsonLines(batch.splice(0));
  }
  yield* jsonLines(batch);
}

export async function tokens(file: string, options: Options): Promise<void> {
  const { tokenizer, chunks } = await openSource(file, options, progress("tokenizing", options.output));
  if (isTextMate(tokenizer)) {
    const text = await wholeText(chunks, file, "for a TextMate grammar");
    return write(options.output, scopedLines(tokenizer, text, !options["no-whitespace"]));
  }
  const stream = new TokenStream(tokenizer, { whitespace: !options["no-whitespace"] });
  async function* pieces(): AsyncGenerator<string> {
    for await (const chunk of chunks) yield* jsonLines(stream.push(chunk));
    yield* jsonLines(stream.end());
  }
  await write(options.output, pieces());
}
