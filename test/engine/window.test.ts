import fc from "fast-check";
import { expect, test } from "vitest";
import { Window } from "../../src/retokenize/window.js";
import { runs } from "../support/fuzz.js";
import { chunked } from "../support/text.js";

const text = Array.from({ length: 400 }, (_, pos) => String.fromCharCode(0x100 + pos)).join("");

test("a window gives the right characters wherever reading jumps", () => {
  const stretch = fc.tuple(fc.noBias(fc.nat(text.length - 1)), fc.nat(100));
  const property = fc.property(fc.constantFrom(1, 3, 70), fc.array(stretch), (size, stretches) => {
    const window = new Window(chunked(text, size));
    for (const [from, length] of stretches) {
      expect(window.slice(from, Math.min(from + length, text.length))).toBe(text.slice(from, from + length));
    }
  });
  fc.assert(property, runs(1000));
});

test("a long chunk after short ones is not copied whole", () => {
  const long = text.repeat(500);
  const window = new Window({
    length: long.length,
    chunk: (from) => long.slice(from, from < 300 ? from + 1 : undefined),
  });
  for (let pos = 0; pos <= 300; pos++) window.cover(pos);
  expect(window.text.length).toBeLessThan(10_000);
  for (let pos = 0; pos < 20_000; pos += 1000) expect(window.slice(pos, pos + 1000)).toBe(long.slice(pos, pos + 1000));
});
