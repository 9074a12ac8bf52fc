import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { classes, lineEnds, tokenizerOf } from "./support.js";

const files = readdirSync(new URL(".", import.meta.url), { recursive: true, encoding: "utf8" });
const traps = files
  .filter((file) => /^(lexical-traps|traps[/\\].*)\.jsonl$/.test(file))
  .flatMap((file) =>
    readFileSync(new URL(file, import.meta.url), "utf8")
      .trim()
      .split("\n"),
  )
  .map((line) => JSON.parse(line));

/** Whether a token is of a class. `role:x` asks that its role or an outer one start with x, and `not:x` that none do. */
function isOf(kind, { role, outer = [] }) {
  const [form, prefix] = kind.split(":");
  if (form !== "role" && form !== "not") return classes[kind](role);
  return [role, ...outer].some((name) => name.startsWith(prefix)) === (form === "role");
}

for (const trap of traps) {
  test.each(lineEnds)(`${trap.id} (%s)`, async (_, lineEnd) => {
    const convert = (text) => text.replace(/\r?\n/g, lineEnd);
    const text = convert(trap.text);
    let tokenizer = await tokenizerOf(trap.language);
    if (trap.with) tokenizer = tokenizer.withLanguages(await Promise.all(trap.with.map(tokenizerOf)));
    const tree = tokenizer.tokenize(text);
    let to = 0;
    for (const [substring, kind] of trap.expect) {
      const from = text.indexOf(convert(substring), to);
      expect(from, `the place of ${substring}`).toBeGreaterThanOrEqual(0);
      to = from + convert(substring).length;
      const tokens = [...text.slice(from, to).matchAll(/\S/g)].map(({ index }) => tree.tokenAt(from + index));
      const wrong = tokens.filter((token) => !isOf(kind, token)).map(({ role }) => role);
      expect([...new Set(wrong)], `roles in ${substring} that are not ${kind}`).toEqual([]);
    }
  });
}
