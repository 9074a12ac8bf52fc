// foma's saved nets: gzipped text, in which each net has the sections ##props##, ##sigma## and ##states##.
import { encodeUtf8 } from "../bytes/utf8.js";
import { asUtf8, type Bytes, CR, decode, gunzip, gzip, isGzip, LF, viewOf } from "./bytes.js";
import { FstError, quote, visible } from "./error.js";
import { arcsOf, EPSILON, type Graph, GraphBuilder, IDENTITY, RESERVED, UNKNOWN } from "./graph.js";
import { MAX_STATES } from "./limits.js";
import { graphsOf, Net } from "./net.js";
import { spell, UNREADABLE, unspell } from "./spelling.js";

const HEADER = "##foma-net 1.0##";
const MAX_LINE = 4096;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;

/** The net in a file of foma's `save stack`. */
export async function readFoma(bytes: Bytes): Promise<Net> {
  const reader = await readerOf(bytes);
  const net = reader.net();
  if (reader.hasMore()) {
    reader.expect(HEADER);
    reader.builder.fail("a second net starts here. Use readFomaStack to get them all");
  }
  return net;
}

/** All nets in a file of foma's `save stack` or `save defined`, in the order of the file. */
export async function readFomaStack(bytes: Bytes): Promise<Net[]> {
  const reader = await readerOf(bytes);
  const nets = [reader.net()];
  while (reader.hasMore()) nets.push(reader.net());
  return nets;
}

async function readerOf(bytes: Bytes): Promise<Reader> {
  const view = viewOf(bytes);
  return new Reader(asUtf8(isGzip(view) ? await gunzip(view) : view));
}

class Reader {
  readonly builder: GraphBuilder;
  private pos = 0;
  /** A carriage return can be a symbol, so it belongs to a line's end only if the first line has one too. */
  private readonly crlf: boolean;
  private readonly fields = new Int32Array(5);

  constructor(private readonly bytes: Uint8Array) {
    this.builder = new GraphBuilder(bytes.length / "0 0\n".length);
    this.crlf = bytes[HEADER.length] === CR;
  }

  hasMore(): boolean {
    for (; this.bytes[this.pos] === LF || this.bytes[this.pos] === CR; this.pos++) {
      if (this.bytes[this.pos] === LF) this.builder.line++;
    }
    return this.pos < this.bytes.length;
  }

  expect(wanted: string): void {
    const line = this.text();
    if (line !== wanted) this.builder.fail(`expected ${wanted}, but found ${quote(line)}`);
  }

  net(): Net {
    const { builder } = this;
    if (this.pos === 0 && [..."##foma"].some((character, i) => this.bytes[i] !== character.charCodeAt(0))) {
      throw new FstError(`not a net saved by foma, which starts with ${HEADER}. For AT&T text, use readAtt`, 1);
    }
    this.expect(HEADER);
    this.expect("##props##");
    const props = /^-?\d+ -?\d+ (\d+)(?: -?\d+){9}(?: ([^]*))?$/.exec(this.text());
    if (!props) return builder.fail("the properties must be twelve integers and a name");
    const states = Number(props[1]);
    if (states > MAX_STATES) builder.fail(`the net claims more than the limit of ${MAX_STATES} states`);
    this.expect("##sigma##");
    this.states(this.sigma(), states);
    let line = this.text();
    // A confusion matrix serves only foma's approximate matching.
    if (line === "##cmatrix##") while (this.bytes[this.pos] >= ZERO) this.integers();
    if (line === "##cmatrix##") line = this.text();
    if (line !== "##end##") builder.fail(`expected ##end##, but found ${quote(line)}`);
    return new Net(builder.finish(props[2] ?? ""), true);
  }

  /** Our number for each of the file's symbols. */
  private sigma(): Map<number, number> {
    const { builder } = this;
    const ids = new Map<number, number>();
    const seen = new Set<number>();
    for (let line = this.text(); line !== "##states##"; line = this.text()) {
      const entry = /^(\d{1,9}) ([^]*)$/.exec(line);
      if (!entry) return builder.fail(`expected a symbol's number and text, or ##states##, but found ${quote(line)}`);
      if (entry[2] === "" && this.text() !== "") builder.fail(`symbol ${entry[1]} has no text`);
      const number = Number(entry[1]);
      const id = number <= IDENTITY ? number : builder.symbol(unspell(entry[2]) || "\n");
      if (ids.has(number) || seen.has(id)) builder.fail(`the symbol ${quote(line)} repeats an earlier number or text`);
      ids.set(number, id);
      seen.add(id);
    }
    for (const id of [EPSILON, UNKNOWN, IDENTITY]) ids.set(id, id);
    return ids;
  }

  /** A line is `[state] in [out] target [final]`. Only the first line of a state has the state and its finality. */
  private states(ids: ReadonlyMap<number, number>, states: number): void {
    const { builder, fields } = this;
    const symbol = (number: number): number => ids.get(number) ?? builder.fail(`symbol ${number} is not in ##sigma##`);
    const checked = (state: number): number =>
      state >= 0 && state < states ? state : builder.fail(`state ${state} is not among the net's ${states} states`);
    for (let source = -1; ;) {
      const count = this.integers();
      if (count < 2) builder.fail("a line of ##states## must have 2 to 5 integers");
      const at = count > 3 ? 1 : 0;
      if (at === 1) {
        if (count === 5 && fields[0] === -1 && fields.every((field) => field === -1)) return;
        builder.state((source = checked(fields[0])));
        const final = fields[count - 1];
        if (final === 1) builder.final(source);
        else if (final !== 0) builder.fail(`a state is final (1) or not (0), but this says ${final}`);
      } else if (source < 0) builder.fail("the first arc names no source state");
      const input = fields[at];
      const output = fields[at + (count & 1)];
      const target = fields[at + (count & 1) + 1];
      if (at === 1 && input === -1 && target === -1) continue;
      builder.arc(source, checked(target), symbol(input), symbol(output));
    }
  }

  private startLine(): void {
    this.builder.line++;
    if (this.pos >= this.bytes.length) this.builder.fail("the file ends before ##end##");
  }

  private text(): string {
    this.startLine();
    const { bytes, pos, builder } = this;
    let end = bytes.indexOf(LF, pos);
    if (end < 0) end = bytes.length;
    if (end - pos > MAX_LINE) builder.fail(`the line is longer than ${MAX_LINE} bytes`);
    this.pos = end + 1;
    return decode(bytes.subarray(pos, this.crlf && bytes[end - 1] === CR ? end - 1 : end), builder.line);
  }

  /** Reads a line into `fields`, and gives their number. */
  private integers(): number {
    this.startLine();
    const { bytes, fields } = this;
    let { pos } = this;
    for (let count = 0; count < fields.length;) {
      const sign = bytes[pos] === MINUS ? (pos++, -1) : 1;
      const from = pos;
      let value = 0;
      while (bytes[pos] >= ZERO && bytes[pos] <= ZERO + 9) value = value * 10 + bytes[pos++] - ZERO;
      if (pos === from || pos - from > 9) break;
      fields[count++] = sign * value;
      if (bytes[pos] === CR) pos++;
      if (bytes[pos] === LF || pos === bytes.length) {
        this.pos = pos + 1;
        return count;
      }
      if (bytes[pos++] !== SPACE) break;
    }
    this.builder.line--;
    return this.builder.fail(`expected 2 to 5 integers of at most nine digits, but found ${quote(this.text())}`);
  }
}

/** A file for foma's `load stack`. Unlike AT&T text it holds the alphabet, tabs and line ends, but no weights. */
export async function writeFoma(nets: Net | readonly Net[]): Promise<Uint8Array> {
  return gzip(graphsOf(nets).map(netText).join(""));
}

function netText(graph: Graph): string {
  const { symbols, finals, input, output, target, weight } = graph;
  if (weight.some((value) => value !== 0) || finals.some((value) => value !== 0 && value !== Infinity)) {
    throw new FstError("foma's format has no weights, and this net has. Use writeAtt");
  }
  // foma merges alphabets on the assumption that they are sorted by their UTF-8 bytes.
  const sigma = symbols
    .map((symbol, id) => ({ id, text: spell(symbol, UNREADABLE.fomaNet) }))
    .slice(RESERVED.length)
    .map((entry) => ({ ...entry, key: String.fromCharCode(...encodeUtf8(entry.text)) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const numbers = symbols.map((_, id) => id);
  sigma.forEach(({ id }, index) => (numbers[id] = RESERVED.length + index));
  const reserved = RESERVED.flatMap((text, id) => (input.includes(id) || output.includes(id) ? `${id} ${text}` : []));

  const lines: string[] = [];
  finals.forEach((ending, state) => {
    const final = ending === 0 ? 1 : 0;
    const arcs = arcsOf(graph, state);
    if (arcs.length === 0) lines.push(`${state} -1 -1 ${final}`);
    arcs.forEach((arc, index) => {
      const rest = `${numbers[input[arc]]} ${numbers[output[arc]]} ${target[arc]}`;
      lines.push(index === 0 ? `${state} ${rest} ${final}` : rest);
    });
  });
  lines.push("-1 -1 -1 -1 -1");
  const arity = input.every((symbol, arc) => symbol === output[arc] && symbol !== UNKNOWN) ? 1 : 2;
  const counts = [arity, input.length, finals.length, lines.length, finals.filter((ending) => ending === 0).length];
  // The rest claims nothing about paths, determinism, minimality or cycles. foma keeps 39 bytes of a name.
  const name =
    visible(graph.name, 39)
      .replace(/[^!-~]/g, "_")
      .slice(0, 39) || "net";
  const head = [HEADER, "##props##", `${counts.join(" ")} -3 0 0 0 0 0 2 ${name}`, "##sigma##", ...reserved];
  const alphabet = sigma.map(({ id, text }) => `${numbers[id]} ${text}`);
  return [...head, ...alphabet, "##states##", ...lines, "##end##", ""].join("\n");
}
