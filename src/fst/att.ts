// AT&T text: a line is `source target in out [weight]`, `state [weight]` for a final state, or `--` between nets.
import { asUtf8, type Bytes, checkSize, decode, isGzip, viewOf } from "./bytes.js";
import { FstError, quote } from "./error.js";
import { arcsOf, EPSILON, type Graph, GraphBuilder, IDENTITY, RESERVED, UNKNOWN } from "./graph.js";
import { graphsOf, Net } from "./net.js";
import { spell, UNREADABLE, unspell } from "./spelling.js";

export interface AttOptions {
  /** The tool that will read the text. The default is "hfst". */
  readonly dialect?: "foma" | "hfst";
}

/** The nets of a text in foma's or HFST's dialect. An empty text is one net that accepts nothing. */
export function readAtt(file: string | Bytes): Net[] {
  const text = textOf(file);
  // foma writes a tab, a line feed or a carriage return raw, so a symbol may look like the end of its field or line.
  const crlf = !/(?<!\r)\n/.test(text);
  const end = crlf ? "\r\n" : "\n";
  const raw = `(\\t|${end}|(?:[^\\t\\n]*[^\\t\\n\\r]|\\r))`;
  const tabbed = new RegExp(`(\\d+)\\t(\\d+)\\t${raw}\\t${raw}(?:\\t([^\\t\\r\\n]*))?\\r?\\n`, "y");
  const builder = new GraphBuilder(text.length / "0 0 a a\n".length);

  const symbol = (field: string): number =>
    field === "@0@" ? EPSILON : builder.symbol(field === end ? "\n" : unspell(field));
  const state = (field: string): number =>
    /^\d+$/.test(field) ? Number(field) : builder.fail(`a state must be a whole number, but found ${quote(field)}`);
  const weight = (field: string | undefined): number => {
    if (!field) return 0;
    if (/^\+?inf(?:inity)?$/i.test(field)) return Infinity;
    if (/^[-+\d.e]+$/i.test(field) && Math.abs(Number(field)) <= 3.5e38) return Number(field);
    return builder.fail(`a weight must be a number in the range of a float, but found ${quote(field)}`);
  };

  for (let pos = 0; pos < text.length;) {
    builder.line++;
    tabbed.lastIndex = pos;
    const arc = tabbed.exec(text);
    if (arc) {
      builder.arc(Number(arc[1]), Number(arc[2]), symbol(arc[3]), symbol(arc[4]), weight(arc[5]));
      builder.line += Number(arc[3] === end) + Number(arc[4] === end);
      pos = tabbed.lastIndex;
      continue;
    }
    const line = text.slice(pos, (pos = text.indexOf("\n", pos) + 1));
    const fields = line.split(/[ \t\r\n]+/, 8).filter(Boolean);
    const [a, b, c, d, e] = fields;
    if (fields.length === 0) continue;
    if (fields.length === 1 && a === "--") builder.finish("");
    else if (fields.length <= 2) builder.final(state(a), weight(b));
    else if (fields.length === 4 || fields.length === 5)
      builder.arc(state(a), state(b), symbol(c), symbol(d), weight(e));
    else builder.fail(`an arc has 4 or 5 fields and a final state 1 or 2, but found ${quote(line.trimEnd())}`);
  }
  builder.finish("");
  return builder.graphs.map((graph) => new Net(graph));
}

/** The text without a byte-order mark, and with an end to its last line. */
function textOf(file: string | Bytes): string {
  if (typeof file !== "string" && isGzip(viewOf(file))) {
    throw new FstError("the file is gzipped. Expand it first or, if foma saved it, use readFoma", 1);
  }
  const text = typeof file === "string" ? file.replace(/^\ufeff/, "") : decode(asUtf8(viewOf(file)), 1);
  checkSize(text.length);
  if (text.startsWith("##foma")) throw new FstError("this is a net saved by foma. Use readFoma", 1);
  if (text.startsWith("HFST\0")) throw new FstError("this is HFST's binary format. Convert it with hfst-fst2txt", 1);
  if (!text.includes("\n")) return `${text.split("\r").join("\n")}\n`;
  return text.endsWith("\n") ? text : text + (/(?<!\r)\n/.test(text) ? "\n" : "\r\n");
}

export function writeAtt(nets: Net | readonly Net[], { dialect = "hfst" }: AttOptions = {}): string {
  if (dialect !== "foma" && dialect !== "hfst") throw new TypeError('The dialect must be "foma" or "hfst"');
  const graphs = graphsOf(nets);
  if (dialect === "foma" && graphs.length > 1) {
    throw new FstError("foma reads one net from a file of AT&T text. Write a file for each, or use writeFoma");
  }
  return graphs.map((graph) => netText(graph, UNREADABLE[dialect])).join("--\n");
}

function netText(graph: Graph, unreadable: RegExp): string {
  const { symbols, finals, input, output, target, weight } = graph;
  const names = symbols.map((symbol, id) => (id === EPSILON ? "@0@" : spell(symbol, unreadable)));
  const ending = (value: number): string => (value === 0 ? "\n" : `\t${value === Infinity ? "inf" : value}\n`);
  const used = new Uint8Array(symbols.length);
  for (const side of [input, output]) for (const id of side) used[id] = 1;
  const lines: string[] = [];
  finals.forEach((final, state) => {
    for (const arc of arcsOf(graph, state)) {
      lines.push(`${state}\t${target[arc]}\t${names[input[arc]]}\t${names[output[arc]]}${ending(weight[arc])}`);
    }
    // The text has no alphabet. A symbol on no arc would count as unknown, so it gets an arc to a dead state.
    if (state === 0 && (used[UNKNOWN] || used[IDENTITY])) {
      for (let id = RESERVED.length; id < names.length; id++) {
        if (!used[id]) lines.push(`0\t${finals.length}\t${names[id]}\t${names[id]}\n`);
      }
    }
    if (final !== Infinity) lines.push(`${state}${ending(final)}`);
  });
  return lines.join("");
}
