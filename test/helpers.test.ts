import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { blockComment, compile, derive, lineComment, otherwise, quoted, stringifyGrammar } from "../src/index.js";
import { Stepper } from "../src/scan/stepper.js";
import { runs } from "./support/fuzz.js";
import { textOf } from "./support/grammars.js";
import { checkEditLaw } from "./support/law.js";
import { spell } from "./support/text.js";

const other = { name: "other", match: /[^]/, role: "content" };
const tokens = (grammar, text) => spell(compile(grammar).tokenize(text), text);
const within = (rule, text) => tokens({ rules: [rule, other] }, text);

describe("covers what a RegExp does, without warnings", () => {
  test.each([
    [lineComment("#"), /#[^\r\n]*/g, "#"],
    [lineComment(/-(?!>)/), /-(?!>)[^\r\n]*/g, "- >"],
    [blockComment("/*", "*/"), /\/\*[^]*?(?:\*\/|$)/g, "/* */ * /"],
    [blockComment("<!--", "-->"), /<!--[^]*?(?:-->|$)/g, "<!-- --> - >"],
    [blockComment("--[[", "]]"), /--\[\[[^]*?(?:\]\]|$)/g, "--[[ ] -"],
    [blockComment("^", "^"), /\^[^]*?(?:\^|$)/g, "^"],
    [blockComment("😀", "😁😀"), /😀[^]*?(?:😁😀|$)/gu, "😀 😁"],
    [quoted('"'), /"(?:[^"\\\r\n]|\\(?:\r\n|[^])?)*"?/g, '" \\'],
    [quoted('"', { escaped: /x\d/ }), /"(?:[^"\\\r\n]|\\(?:\r\n|[^])?)*"?/g, '" \\ x 1'],
    [quoted("'", { escape: "'", multiline: true }), /'(?:[^']|'')*'?/g, "' \\"],
    [quoted("[", { close: "]", escape: "]" }), /\[(?:[^\]\r\n]|\]\])*\]?/g, "[ ]"],
    [quoted('"""', { multiline: true }), /"""(?:\\[^]?|(?!""")[^])*(?:""")?/g, '""" " \\'],
    [quoted('"', { prefix: /[rb]/, escape: false }), /[rb]"[^"\r\n]*"?/g, 'r" b " \\'],
    [quoted("'", { escape: "^", multiline: true }), /'(?:[^'^]|\^[^]?)*'?/g, "' ^ \\"],
  ])("%#: $1", (rule, regexp, marks) => {
    const tokenizer = compile({ rules: [rule, other] });
    expect(tokenizer.warnings).toEqual([]);
    const pieces = [...marks.split(" "), "a", " ", "\n", "\r"];
    const agrees = (text) => {
      const mask = ({ role, from, to }) => (role === "content" ? text.slice(from, to) : "_".repeat(to - from));
      const masked = [...tokenizer.tokenize(text).tokens()].map(mask).join("");
      expect(masked).toBe(text.replace(regexp, (match) => "_".repeat(match.length)));
    };
    fc.assert(fc.property(textOf(pieces, 30), agrees), runs(300));
  });
});

test("nested comments end where counting says", () => {
  const tokenizer = compile({ rules: [blockComment("(*", "*)", { nested: true }), other] });
  const agrees = (text) => {
    let depth = 0;
    const tree = tokenizer.tokenize(text);
    for (let at = 0; at < text.length; at++) {
      const step = text.startsWith("(*", at) ? 1 : depth > 0 && text.startsWith("*)", at) ? -1 : 0;
      expect(tree.tokenAt(at).role).toBe(depth > 0 || step > 0 ? "blockComment" : "content");
      depth += step;
      at += Math.abs(step);
    }
  };
  fc.assert(fc.property(textOf(["(*", "*)", "(", "*", ")", "a", "\n"], 30), agrees), runs(300));
});

test("a comment has a token per line, and a plain string has one", () => {
  expect(within(blockComment("/*", "*/"), "/*\n * a\n **/")).toHaveLength(4);
  expect(within(quoted('"'), '"a b"')).toEqual(['string:"a b"']);
});

test("a block comment can win over a line comment", () => {
  const rules = [lineComment("--"), blockComment("--[[", "]]", { wins: true }), other];
  expect(tokens({ rules }, "--[[]]a--b")).toEqual([
    "blockComment:--[[",
    "blockComment:]]",
    "content:a",
    "lineComment:--b",
  ]);
});

test("escapes and other rules within a string", () => {
  const rule = quoted('"', { escaped: /n|x\d\d/, special: "$", rules: [{ match: /\$\w+/, role: "variableName" }] });
  expect(within(rule, '"\\x41\\q$a$"').join(" ")).toBe(
    'string:" escape:\\x41 string:\\q variableName:$a string:$ string:"',
  );
});

describe("a language of helpers", () => {
  const interpolation = [
    { open: "${", close: "}" },
    { open: "\\(", close: ")" },
  ];
  const grammar = {
    rules: [
      lineComment("//"),
      blockComment("/*", "*/", { nested: true }),
      { match: /[{}()]/, role: "bracket" },
      { match: /\s+/, role: "whitespace" },
      quoted('"', { name: "string", interpolation, next: "afterValue" }),
      quoted("'", { multiline: true }),
      { match: /\w+/, role: "variableName", next: "afterValue" },
    ],
    modes: { afterValue: [{ match: "%", role: "operator", next: "main" }, otherwise("main")] },
  };
  const tokenizer = compile(grammar);
  const sample = '"a${ {b}"${c}" }\\(f(x))$"% /* a\n * /* b */ **/ \'x\n\\n\' "plain" "open\n// d\n';

  test("has no warnings", () => expect(tokenizer.warnings).toEqual([]));

  test("finds the end of a hole in any mode", () => {
    expect(tokens(grammar, '"${{b}%c}\\((x))"%}')).toEqual([
      ...['string:"', "brace.special:${", "brace:{", "variableName:b", "brace:}", "operator:%", "variableName:c"],
      ...["brace.special:}", "brace.special:\\(", "paren:(", "variableName:x", "paren:)", "brace.special:)"],
      ...['string:"', "operator:%", "bracket:}"],
    ]);
  });

  test("stays on the hot loop", () => {
    const step = vi.spyOn(Stepper.prototype, "step");
    tokenizer.tokenize(sample.repeat(100));
    const steps = step.mock.calls.length;
    step.mockRestore();
    expect(steps).toBeLessThan(20);
  });

  test("is right after edits", () => checkEditLaw(tokenizer, sample, ['"', "${", "}", "/*", "*/", "\\", "\n"]));

  test("is the same as JSON", () => {
    expect(tokens(JSON.parse(stringifyGrammar(grammar)), sample)).toEqual(tokens(grammar, sample));
  });

  test("can be derived from, within the helpers too", () => {
    const changed = (...changes) => derive(grammar, { changes });
    const update = { mode: "string.text", update: "escape", with: { role: "atom" } };
    expect(tokens(changed(update), "\"\\n'")[1]).toBe("atom:\\n");
    expect(tokens(grammar, '"\\n')[1]).toBe("escape:\\n");
    expect(compile(changed(update, { remove: "string" })).warnings).toEqual([]);
    const raw = { replace: "string", with: quoted('"', { name: "string", escape: false }) };
    expect(tokens(changed(raw), '"\\"')).toEqual(['string:"\\"']);
    expect(tokens(changed(raw, { update: "wholeString", with: { role: "atom" } }), '""')).toEqual(['atom:""']);
    expect(tokens(derive(grammar, { modes: { "string.text": [other] } }), '"\\n')[1]).toBe("content:\\");
  });
});

test("the same helper may stand in several modes", () => {
  const rules = [quoted('"'), { match: "(", push: "list" }];
  expect(tokens({ rules, modes: { list: [quoted('"')] } }, '("a"')).toEqual(["none:(", 'string:"a"']);
});

test.each([
  [() => quoted(""), "quoted: the quote must be a string that is not empty"],
  [() => quoted('"', { multiLine: true }), 'Did you mean "multiline"'],
  [() => quoted('"', "'"), "the options must be an object"],
  [() => quoted('"', { interpolation: { open: "{" } }), '"interpolation" must be { open, close }'],
  [() => quoted('"', { rules: [other] }), '"rules" need "special"'],
  [() => blockComment("/*"), "the closing mark must be"],
  [() => blockComment(/\/\*/, "*/", { nested: true }), '{ nested: "/*" }'],
  [() => lineComment(["#"]), "the opening mark must be"],
  [() => compile({ rules: [quoted('"'), quoted('"', { role: "atom" })] }), "two different modes are called"],
  [() => compile({ rules: [{ match: "a", modes: {} }] }), '"modes" on a rule is for "include"'],
  [() => compile({ rules: [{ include: "a", modes: { a: 1 } }] }), '"modes" must be an object with a list'],
])("refuses: $1", (call, message) => expect(call).toThrow(message));
