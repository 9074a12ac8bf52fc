import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FstError, type Net, readAtt, readFoma, readFomaStack, writeAtt, writeFoma } from "../../src/fst/index.js";
import { runs } from "../support/fuzz.js";
import { ANY, BOUND, netOf } from "./support.js";

const saved = `##foma-net 1.0##
##props##
2 5 3 6 1 -1 1 1 1 1 0 2 words
##sigma##
0 @_EPSILON_SYMBOL_@
2 ${ANY}
3${" "}

4 ${BOUND}
5 é
##states##
0 2 1 1
3 0 0
5 2
1 0 4 0 0
2 1
2 0 4 0 0
-1 -1 -1 -1 -1
##end##
`;
const att = `0\t1\t${ANY}\t${ANY}\n0\t0\t\n\t@0@\n0\t2\té\té\t0.5\n1\t0\t@0@\t${BOUND}\n1\t1\t${ANY}\t${ANY}\n2\t0\t@0@\t${BOUND}\n0\n`;

const forms: Record<string, (text: string) => Uint8Array> = {
  plain: (text) => Buffer.from(text),
  "a byte-order mark and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "CRLF and no last line end": (text) => Buffer.from(text.trimEnd().replaceAll("\n", "\r\n")),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

test.each(Object.keys(forms))("files are read with %s", async (form) => {
  const bytes = forms[form](saved);
  const nets = [
    await readFoma(bytes),
    await readFoma(new Uint8Array(gzipSync(bytes)).buffer),
    ...readAtt(forms[form](att)),
  ];
  for (const net of nets) expect(net.sentences("ab\néc")).toEqual([["ab", "é", "c"]]);
});

test("awkward symbols survive every format", async () => {
  const symbols = [
    "\0",
    "\t",
    "\n",
    "\r",
    " ",
    "\ud800",
    "a b",
    "a\nb",
    "b\r",
    "--",
    "0",
    "@0@",
    "@_TAB_@",
    "@_TAB_\0",
    "\ufeff",
    "__proto__",
  ];
  const escaped = (symbol: string) =>
    symbol.replace(/[^]/g, (c) => `@_U+${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_@`);
  const net = netOf(...symbols.map((symbol) => `0 1 ${escaped(symbol)} ${escaped(symbol)}`), "1");
  const copies = [
    await readFoma(await writeFoma(net)),
    ...readAtt(writeAtt(net)),
    ...readAtt(writeAtt(net, { dialect: "foma" })),
  ];
  for (const copy of copies) expect(symbols.map((symbol) => copy.lookup(symbol)[0]?.output)).toEqual(symbols);
});

describe("a fault gets its line and cause", () => {
  test.each([
    ["##foma-net 1.0##", "PK", "line 1: not a net saved by foma"],
    ["2 5 3 6", "2 5 3000000000 6", "line 3: the net claims more than"],
    ["5 é", "4 é", "line 10: the symbol"],
    ["5 2\n", "9 2\n", "line 14: symbol 9 is not in"],
    ["5 2\n", "5 3\n", "line 14: state 3 is not among"],
    ["5 2\n", "5 \x1b\n", 'line 14: expected 2 to 5 integers of at most nine digits, but found "5 \\u{1b}"'],
    ["0 2 1 1", "2 1", "line 12: the first arc names no source"],
    ["##end##\n", "", "line 19: the file ends before"],
  ])("foma: %j as %j", (old, changed, message) =>
    expect(readFoma(gzipSync(saved.replace(old, changed)))).rejects.toThrow(message),
  );

  test.each([
    ["0\t1\t\n\t\n\n1\t2\ta", "line 4: an arc has 4 or 5 fields"],
    ["0\n--\nx\t1\ta\ta", "line 3: a state must be a whole number"],
    ["0\t1\ta\ta\t0x10", "line 1: a weight must be"],
    ["0\t1\ta\t\n1\n", "line 1: an arc has"],
    [`0\t1\t${ANY}\ta`, "line 1: @_IDENTITY_SYMBOL_@ pairs only with itself"],
    ["0\t99999999999\ta\ta", "line 1: state 99999999999 is past the limit"],
    ["3000000\n--\n3000000", "line 3: state 3000000 is past the limit"],
    [Buffer.from("0\n0\t1\té\té\n", "latin1"), "line 2: the text is not UTF-8"],
  ])("AT&T: %j", (text, message) => expect(() => readAtt(text)).toThrow(message));

  test("a gzip that is cut short or expands hugely", async () => {
    await expect(readFoma(gzipSync(saved).subarray(0, -9))).rejects.toThrow("damaged or cut short");
    const bomb = Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(1e6))));
    await expect(readFoma(bomb)).rejects.toThrow("expands to more than the limit of 64 MB");
  });

  test("what a format cannot hold", async () => {
    const [net] = readAtt(att);
    await expect(writeFoma(net)).rejects.toThrow("no weights");
    expect(() => writeAtt([net, net], { dialect: "foma" })).toThrow("one net");
  });
});

describe("a mutated file loads and works, or gets our error with a line", () => {
  const pieces = [
    "",
    "\n",
    "\r",
    "\t",
    " ",
    "-",
    "-1",
    "0",
    "1",
    "2",
    "7",
    "--\n",
    "@0@",
    "@P.a.b@",
    "1e9",
    "##end##\n",
    "\xff",
  ];
  const edits = fc.array(fc.tuple(fc.nat(999), fc.nat(2), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });

  function exercise(net: Net) {
    const text = "ab\né😀 \x04é";
    const found = net.lookup("é", { limit: 5 });
    expect(readAtt(writeAtt(net))[0].lookup("é", { limit: 5 })).toEqual(found);
    expect(net.toPattern({ side: "input" }).automaton.edges.flat().every(Number.isInteger)).toBe(true);
    for (const token of net.tokens(text)) expect(token.text).toBe(text.slice(token.from, token.to) || "not empty");
  }

  test.each([
    ["foma", Buffer.from(saved), readFomaStack],
    ["gzipped foma", gzipSync(saved, { level: 0 }), readFomaStack],
    ["AT&T", Buffer.from(`${att}--\n${att}`), readAtt],
  ])("%s", async (name, original, read) => {
    let loaded = 0;
    const property = fc.asyncProperty(edits, async (changes) => {
      let text = original.toString("latin1");
      for (const [at, count, piece] of changes) {
        const pos = at % text.length;
        text = text.slice(0, pos) + piece + text.slice(pos + count);
      }
      try {
        const nets = await read(Buffer.from(text, "latin1"));
        loaded++;
        nets.forEach(exercise);
      } catch (error) {
        if (!(error instanceof FstError)) throw error;
        expect(error.message).toMatch(new RegExp(`^line ${error.line}: `));
        expect(error.line).toBeLessThanOrEqual(text.split("\n").length + 1);
      }
    });
    await fc.assert(property, runs(name.startsWith("gzip") ? 300 : 3000));
    expect(loaded).toBeGreaterThan(0);
  });
});
