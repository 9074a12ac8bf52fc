import { expect, test } from "vitest";
import { compile, languageAt, modeStack } from "../../src/index.js";

const inner = {
  name: "inner",
  rules: [
    { match: "(", push: "main" },
    { match: /\w+/, rules: [{ match: /\d/, role: "number" }] },
  ],
};
const host = compile({
  name: "host",
  languages: [inner],
  rules: [{ match: ["<", { capture: /=*/ }, "["], push: "end", embed: "inner" }, { match: /\w/ }],
  modes: { end: [{ match: ["]", { captured: "text" }, ">"], pop: true }] },
});

test("languageAt counts both ends of embedded text as inside it, and the delimiters as outside", () => {
  const text = "a<=[b1c]=>d";
  const tree = host.tokenize(text);
  const found = Array.from({ length: text.length + 1 }, (_, pos) => languageAt(host, tree, pos).name[0]);
  expect(found.join("")).toBe("hhhhiiiihhhh");
});

test("modeStack lists pushes of any depth, embeddings and captures", () => {
  const text = `<==[${"(".repeat(9)}a1b`;
  expect(modeStack(host, host.tokenize(text), text.length - 1)).toEqual([
    { language: "host", mode: "main", capture: "" },
    { language: "host", mode: "end", capture: "==" },
    ...Array(10).fill({ language: "inner", mode: "main", capture: "" }),
  ]);
  expect(modeStack(host, host.tokenize(""), 0)).toEqual([{ language: "host", mode: "main", capture: "" }]);
});

test("a tree of another tokenizer is refused", () => {
  expect(() => modeStack(host, compile(inner).tokenize("a"), 0)).toThrow("another tokenizer");
});

test("a capture has a greatest length", () => {
  const opens = (length) => languageAt(host, host.tokenize(`<${"=".repeat(length)}[a`), length + 3).name;
  expect([opens(4096), opens(4097)]).toEqual(["inner", "host"]);
});
