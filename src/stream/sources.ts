import type { Tokenizer } from "../retokenize/tokenizer.js";
import { type Chunk, type StreamOptions, type StreamToken, TokenStream } from "./stream.js";

/** Larger chunks are cut, so that few tokens exist at a time. */
const PIECE = 16_384;

/** The tokens of a sequence of chunks, which is read no further than they need. */
export function* tokenizeChunks<Value = unknown>(
  tokenizer: Tokenizer,
  source: Chunk | Iterable<Chunk>,
  options?: StreamOptions<Value>,
): Generator<StreamToken<Value>, void> {
  const stream = new TokenStream(tokenizer, options);
  if (!isChunk(source) && !has(source, Symbol.iterator)) {
    throw new TypeError(
      "tokenizeChunks takes an iterable of strings or bytes. For one that is async, use tokenizeStream",
    );
  }
  for (const chunk of isChunk(source) ? [source] : source) for (const piece of pieces(chunk)) yield* stream.push(piece);
  yield* stream.end();
}

/** The same for a source that may be async. Leaving the loop early cancels the source. */
export async function* tokenizeStream<Value = unknown>(
  tokenizer: Tokenizer,
  source: Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | ReadableStream<Chunk>,
  options?: StreamOptions<Value>,
): AsyncGenerator<StreamToken<Value>, void> {
  const stream = new TokenStream(tokenizer, options);
  for await (const chunk of chunksOf(source)) {
    for (const piece of pieces(chunk)) for (const token of stream.push(piece)) yield token;
  }
  yield* stream.end();
}

function chunksOf(source: unknown): Iterable<Chunk> | AsyncIterable<Chunk> {
  if (isChunk(source)) return [source];
  if (has(source, Symbol.asyncIterator) || has(source, Symbol.iterator)) return source as AsyncIterable<Chunk>;
  if (has(source, "getReader")) return read(source as ReadableStream<Chunk>);
  throw new TypeError("tokenizeStream takes an iterable, an async iterable or a ReadableStream of strings or bytes");
}

/** Not every browser's ReadableStream is async iterable. */
async function* read(source: ReadableStream<Chunk>): AsyncGenerator<Chunk, void> {
  const reader = source.getReader();
  try {
    for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function* pieces(chunk: Chunk): Generator<Chunk, void> {
  if (!isChunk(chunk) || !(chunk.length > PIECE)) return yield chunk;
  for (let from = 0; from < chunk.length; from += PIECE) {
    yield typeof chunk === "string" ? chunk.slice(from, from + PIECE) : chunk.subarray(from, from + PIECE);
  }
}

function isChunk(value: unknown): value is Chunk {
  return typeof value === "string" || ArrayBuffer.isView(value);
}

function has(value: unknown, method: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null)?.[method] === "function";
}
