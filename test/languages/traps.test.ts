import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { classes, hasLanguage, lineEnds, rolesOf, tokenizerOf } from "./support.js";

const traps = readFileSync(new URL("lexical-traps.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

for (const trap of traps.filter(({ language }) => hasLanguage(language))) {
  test.each(lineEnds)(`${trap.id} (%s)`, async (_, lineEnd) => {
    const convert = (text) => text.replace(/\r?\n/g, lineEnd);
    const text = convert(trap.text);
    const roles = rolesOf(await tokenizerOf(trap.language), text);
    let to = 0;
    for (const [substring, kind] of trap.expect) {
      const from = text.indexOf(convert(substring), to);
      expect(from, `the place of ${substring}`).toBeGreaterThanOrEqual(0);
      to = from + convert(substring).length;
      const wrong = roles.slice(from, to).filter((role, i) => /\S/.test(text[from + i]) && !classes[kind](role));
      expect([...new Set(wrong)], `roles in ${substring} that are not ${kind}`).toEqual([]);
    }
  });
}
