import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { faultsOf, parseCases } from "../../src/cli/carets.js";
import { lineEnds, tokenizerOf } from "./support.js";

const root = new URL("cases/", import.meta.url);

for (const language of readdirSync(root)) {
  for (const file of readdirSync(new URL(`${language}/`, root))) {
    describe(`${language}/${file}`, () => {
      for (const example of parseCases(readFileSync(new URL(`${language}/${file}`, root), "utf8"))) {
        test.each(lineEnds)(`${example.title} (%s)`, async (_, lineEnd) => {
          expect(faultsOf(await tokenizerOf(language), example, lineEnd)).toEqual([]);
        });
      }
    });
  }
}

describe("the caret format", () => {
  const faults = async (file) => faultsOf(await tokenizerOf("json"), parseCases(file)[0], "\n");

  test("reports a wrong role", async () => {
    expect(await faults("[1, 2]\n//  ^ bool")).toEqual([
      { line: 1, column: 5, problem: "number, not bool, in: [1, 2]" },
    ]);
  });

  test("reports an unmarked string", async () => {
    expect(await faults('["a"]')).toEqual([{ line: 1, column: 2, problem: 'string, not code, in: ["a"]' }]);
  });

  test("checks outer roles where a mark lists them", () => {
    const tokenAt = () => ({ role: "link", outer: ["heading1", "strong"], from: 0, to: 1 });
    const problems = (mark) =>
      faultsOf({ tokenize: () => ({ tokenAt }) }, parseCases(`a\n^ ${mark}`)[0], "\n").map(({ problem }) => problem);
    expect(problems("link")).toEqual([]);
    expect(problems("heading1>strong>link")).toEqual([]);
    expect(problems("strong>link")).toEqual(["heading1>strong>link, not strong>link, in: a"]);
    expect(problems(">link")).toEqual(["heading1>strong>link, not >link, in: a"]);
  });

  test("refuses a caret under nothing", () => {
    expect(() => parseCases("1\n// ^ number")).toThrow("line 2: a caret has no character above it");
  });
});
