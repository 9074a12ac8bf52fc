import { expect, test } from "vitest";
import { firstDifference, oracleOf } from "../../conformance/textmate-oracle.js";
import { textmate } from "../../src/textmate/index.js";

test.each([
  ["a missing end", { begin: "<" }, "a<b\nc"],
  ["an empty end", { begin: "<", end: "" }, "a<b\nc"],
  ["an end that is no string", { begin: "<", end: 0 }, "a<b\nc"],
  ["captured text within a class", { begin: "<(\\S+)", end: "[\\1]" }, "<a-c x b x"],
  ["captured text with operators", { begin: "<(\\S+)", end: "\\1" }, "<a.+ abb a.+ x"],
  ["captured text in an extended pattern", { begin: "<(...)", end: "(?x)\\1" }, "<a b a b ab x"],
])("%s has vscode-textmate's scopes", async (_, rule, text) => {
  const grammar = { scopeName: "s", patterns: [{ ...rule, name: "string" }] };
  expect(firstDifference(textmate(grammar), await oracleOf([grammar]), text)).toBeUndefined();
});
