import { expect, test } from "vitest";
import { file, relex } from "./support.js";

const rules = [
  { name: "keyword", words: ["if"], role: "keyword", outer: "strong" },
  { match: { source: "[a-z]+" }, role: "variableName" },
  { match: "\n" },
];
const toy = file("toy.json", JSON.stringify({ name: "toy", rules }));

test("explain tells the rule and the losers", () => {
  expect(relex(["explain", "-g", toy, "--at", "2:2"], { input: "a\nif" }).stdout).toBe(
    [
      'token     "if", 2 to 4',
      "role      strong > keyword",
      "modes     toy: main",
      'rule      toy, mode "main", rule 1 (keyword): { words: ["if"] }',
      'match     "if"',
      'lost      toy, mode "main", rule 2: /[a-z]+/',
      '            "if" ties, and the earlier rule wins',
      "no match  1 rule; --all lists them\n",
    ].join("\n"),
  );
});

test("explain knows the rules of a shipped language", () => {
  expect(relex(["explain", "-l", "json", "--at", "1:1"], { input: "1" }).stdout).toMatch(/^rule +json, mode/m);
});

test.each([
  ["3:1", /has no line 3/],
  ["1:9", /has no column 9/],
  ["7", /--at LINE:COLUMN/],
])("explain refuses the position %s", (at, message) => {
  expect(relex(["explain", "-g", toy, "--at", at], { input: "a\nif" }).stderr).toMatch(message);
});

test("tokens prints outer roles only where there are some", () => {
  const lines = relex(["tokens", "-g", toy], { input: "a\nif" }).stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).outer)).toEqual([undefined, undefined, ["strong"]]);
});
