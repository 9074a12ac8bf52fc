import { utf8Decoder } from "../bytes/utf8.js";
import { lineStarts } from "../retokenize/lines.js";
import { restartBefore } from "../retokenize/rescan.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { Window } from "../retokenize/window.js";
import { TreeBuilder } from "../tree/builder.js";
import { Cursor } from "../tree/cursor.js";
import { DEFAULT_SHAPE } from "../tree/node.js";
import { Finger, firstReaching } from "../tree/search.js";

/** A piece of text, or of UTF-8. */
export type Chunk = string | Uint8Array;

/** Offsets are UTF-16 units from the stream's start. Lines and columns count from 1, and the end is exclusive. */
export interface StreamToken<Value = unknown> {
  role: string;
  /** The roles around it, outermost first. Absent where there are none. */
  outer?: readonly string[];
  text: string;
  from: number;
  to: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** What the decoder for its role made of it. */
  value?: Value;
}

export interface StreamOptions<Value = unknown> {
  /** False leaves out tokens of role `whitespace`, and those of role `none` that are all whitespace. */
  readonly whitespace?: boolean;
  /** Decoders by role. One for `number` also serves `number.special`. */
  readonly values?: Readonly<Record<string, (text: string, token: StreamToken) => Value>>;
}

/** Any kind but that of a gap serves for the text that is kept only to be looked back at. */
const SKIPPED = 1;

/** Undecided text longer than this is scanned again only once it has doubled, which keeps the work linear. */
const EAGER = 512;

/** Tokenizes text that arrives in pieces. It keeps only the text that is still undecided. */
export class TokenStream<Value = unknown> {
  private readonly decoder = utf8Decoder();
  private buffer = "";
  /** The position of the buffer in the stream, and of the undecided text in the buffer. */
  private offset = 0;
  private start = 0;
  private wanted = 0;
  private state: unknown;
  private line = 1;
  private lineStart = 0;
  private ended = false;

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly options: StreamOptions<Value> = {},
  ) {
    if (!tokenizer?.engine)
      throw new TypeError("Expected a tokenizer. Pass compile(grammar), or a language's `tokenizer`");
    for (const [role, decode] of Object.entries(options.values ?? {})) {
      if (typeof decode !== "function") throw new TypeError(`values[${JSON.stringify(role)}] must be a function`);
    }
    this.state = tokenizer.engine.start;
  }

  /** Adds text, and gives the tokens that nothing later can change. */
  push(chunk: Chunk): StreamToken<Value>[] {
    if (this.ended) throw new Error("The stream has ended");
    if (typeof chunk === "string") this.buffer += chunk && this.decoder.decode() + chunk;
    else if (ArrayBuffer.isView(chunk)) this.buffer += this.decoder.decode(chunk, { stream: true });
    else throw new TypeError(`A chunk must be a string or a Uint8Array, not ${chunk === null ? "null" : typeof chunk}`);
    return this.buffer.length >= this.wanted ? this.scan() : [];
  }

  /** Gives the remaining tokens. */
  end(): StreamToken<Value>[] {
    this.buffer += this.decoder.decode();
    this.ended = true;
    return this.scan();
  }

  private scan(): StreamToken<Value>[] {
    const { buffer, start, state } = this;
    const { engine } = this.tokenizer;
    const tokens: StreamToken<Value>[] = [];
    if (start === buffer.length) return tokens;
    const builder = new TreeBuilder(DEFAULT_SHAPE, null);
    if (start > 0) builder.add(SKIPPED, start, 1, null);
    const scanner = engine.scanner(new Window(buffer), builder);
    scanner.restart(state);
    scanner.scan(buffer.length);
    const root = builder.finish()!;

    // A token is decided if it did not read the buffer's end. So is whether a CR at its end starts a CRLF.
    const finger = new Finger(root);
    const open = firstReaching(root, start, buffer.length - engine.kinds.slack, false);
    const decided = this.ended || open < 0 ? buffer.length : restartBefore(engine, finger, start, open);
    if (decided > start) {
      this.collect(new Cursor(root, engine.kinds, start), decided, tokens);
      this.state = engine.stateAfter(finger.seek(decided - 1), finger.index)!;
    }
    const dropped = Math.max(0, decided - engine.behind);
    this.buffer = buffer.slice(dropped);
    this.offset += dropped;
    this.start = decided - dropped;
    this.wanted = this.buffer.length > EAGER ? this.buffer.length * 2 : 0;
    return tokens;
  }

  private collect(cursor: Cursor, end: number, tokens: StreamToken<Value>[]): void {
    const { buffer, offset } = this;
    const { whitespace = true, values } = this.options;
    const lines = lineStarts(buffer, this.start);
    let nextLine = lines.next().value ?? Infinity;
    for (let more = true; more; more = cursor.to < end && cursor.next()) {
      const { role, outer, from, to } = cursor;
      const { line, lineStart } = this;
      for (; nextLine <= to; nextLine = lines.next().value ?? Infinity) {
        this.line++;
        this.lineStart = offset + nextLine;
      }
      if (!whitespace && role === "whitespace") continue;
      const text = buffer.slice(from, to);
      if (!whitespace && role === "none" && text.trim() === "") continue;
      const token: StreamToken<Value> = {
        role,
        text,
        from: offset + from,
        to: offset + to,
        line,
        column: offset + from - lineStart + 1,
        endLine: this.line,
        endColumn: offset + to - this.lineStart + 1,
      };
      if (outer) token.outer = outer;
      const decode = values && decoderFor(values, role);
      if (decode) token.value = decode(text, token);
      tokens.push(token);
    }
  }
}

function decoderFor<Decoder>(values: Readonly<Record<string, Decoder>>, role: string): Decoder | undefined {
  for (let end = role.length; end > 0; end = role.lastIndexOf(".", end - 1)) {
    if (Object.hasOwn(values, role.slice(0, end))) return values[role.slice(0, end)];
  }
  return undefined;
}
