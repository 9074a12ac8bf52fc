import { classHighlighter, Tag, tags } from "@lezer/highlight";
import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { tokenizer } from "../../src/languages/generated/javascript.js";
import { tokenizer as markdown } from "../../src/languages/generated/markdown.js";
import { classOf } from "../../src/render/classes.js";
import { toAnsi, toHtml } from "../../src/render/index.js";
import { BLOCK } from "../../src/render/runs.js";
import { classesOf, referenceHtml } from "../support/html.js";
import { chunked } from "../support/text.js";
import { anySource, oneToken, parsed, seeded, source } from "./support.js";

const html = (text: string, options = {}) => toHtml(tokenizer.tokenize(text), text, options);

function expectFaithful(tree: any, text: string, output = toHtml(tree, text)) {
  const classes = Array(text.length).fill("");
  for (const token of tree.tokens()) classes.fill(classesOf(token), token.from, token.to);
  const found = parsed(output);
  expect(found.text).toBe(text.replaceAll("\0", "\ufffd"));
  expect(found.classes.join()).toBe(classes.join());
}

describe("classes", () => {
  test("are classHighlighter's, for every tag and every set of modifiers", () => {
    const entries = Object.entries(tags) as [string, any][];
    let roles = entries.filter(([, tag]) => tag instanceof Tag);
    for (const [name, modify] of entries.filter(([, value]) => typeof value === "function")) {
      roles = [...roles, ...roles.map(([role, tag]): [string, any] => [`${role}.${name}`, modify(tag)])];
    }
    expect(roles.length).toBeGreaterThan(70 * 64 - 1);
    for (const [role, tag] of roles) {
      const [base, ...modifiers] = role.split(".");
      const added = ["monospace", "strikethrough"].includes(base) ? `tok-${base}` : "";
      for (const spelling of [role, [base, "mine", ...modifiers.reverse()].join(".")]) {
        expect([spelling, classOf(spelling)]).toEqual([spelling, classHighlighter.style([tag]) ?? added]);
      }
    }
  });

  test.each([
    ["todo", "tok-todo"],
    ["log.error", "tok-log tok-log-error"],
    ["__proto__", "tok-__proto__"],
    ["constructor", "tok-constructor"],
    ["a b", "tok-a_20_b"],
    ['"><b>', "tok-_22__3e__3c_b_3e_"],
    ["😀", "tok-_1f600_"],
  ])("the custom role %s", (role, name) => {
    expect(toHtml(oneToken(role), "x")).toBe(`<span class="${name}">x</span>`);
  });

  test("no role and no added class gets out of its attribute", () => {
    const property = fc.property(source, (name) => {
      const role = `r${name}`;
      expect(toHtml(oneToken(role), "x")).toMatch(/^<span class="[\w -]+">x<\/span>$/);
      expect(parsed(toHtml(oneToken(role), "x", { classes: { [role]: name } })).text).toBe("x");
    });
    fc.assert(property, { ...seeded, numRuns: 50 });
  });

  test("added classes go by role, or else by its first part", () => {
    const classes = { variableName: "name", "variableName.function": 'ré"&' };
    expect(parsed(html("f(a)", { classes })).classes).toEqual([
      'tok-variableName ré"&',
      "tok-punctuation",
      "tok-variableName name",
      "tok-punctuation",
    ]);
    expect(() => html("", { classes: { a: 1 } })).toThrow('classes["a"] must be a string');
    expect(() => html("", { classes: "a" })).toThrow("must be an object");
  });
});

describe("toHtml", () => {
  test("gives only spans, one for neighbours of the same class", () => {
    expect(html("")).toBe("");
    expect(html("() <\r\n")).toBe(
      '<span class="tok-punctuation">()</span> <span class="tok-operator">&lt;</span>&#13;\n',
    );
  });

  test("a parser finds the text, and each character in its token's class", () => {
    const property = fc.property(anySource, (text) => {
      expectFaithful(tokenizer.tokenize(text), text);
      expect(html(text)).not.toMatch(/[\0-\b\v-\x1f]/);
    });
    fc.assert(property, seeded);
  });

  test("gives the bytes of the obvious renderer", () => {
    const property = fc.property(anySource, fc.constantFrom(tokenizer, markdown), (text, language) => {
      const tree = language.tokenize(text);
      expect(toHtml(tree, text)).toBe(referenceHtml(tree.tokens(), text));
    });
    fc.assert(property, seeded);
  });

  test("a partial tree leaves the rest plain, also when it hides older tokens", () => {
    const property = fc.property(anySource, fc.nat(), fc.nat(), (text, a, b) => {
      const [upTo, from] = [a % (text.length + 1), b % (text.length + 1)];
      expectFaithful(tokenizer.tokenize(text, { upTo }), text);
      const edited = `${text.slice(0, from)}\`${text.slice(from)}`;
      const edits = [{ from, to: from, insertLength: 1 }];
      expectFaithful(tokenizer.retokenize(tokenizer.tokenize(text), edits, edited, { upTo }), edited);
    });
    fc.assert(property, { ...seeded, numRuns: 150 });
  });

  test("roles that a tokenizer meets after an earlier call get their classes", () => {
    // The shipped tokenizer may have met them all in other tests.
    const unused = markdown.withLanguages(markdown.languages);
    for (const text of ["# a", "```js\nlet a = /b/\n```", "```css\na { top: 1px }\n```"]) {
      expectFaithful(unused.tokenize(text), text);
    }
  });

  test("a token longer than a leaf's span is one span", () => {
    const text = `/*${"\0".repeat(70_000)}*/`;
    expect(html(text)).toBe(`<span class="tok-comment">/*${"&#xfffd;".repeat(70_000)}*/</span>`);
  });

  test.each([
    [100, 3 * BLOCK],
    [300_000, 8],
  ])("a role of %i characters does not overrun the buffer", (length, count) => {
    const role = "r".repeat(length);
    const tree = compile({ rules: [{ match: "<", role }] }).tokenize("< ".repeat(count));
    expect(toHtml(tree, "< ".repeat(count)) === `<span class="tok-${role}">&lt;</span> `.repeat(count)).toBe(true);
  });

  test("text beyond ASCII keeps its place where a block's HTML fills the buffer many times", () => {
    const role = "r".repeat(200);
    const tree = compile({ rules: [{ match: /[^ ]+/, role }] }).tokenize("é<😀a\ud800 ".repeat(BLOCK));
    const expected = `<span class="tok-${role}">é&lt;😀a\ud800</span> `.repeat(BLOCK);
    expect(toHtml(tree, "é<😀a\ud800 ".repeat(BLOCK)) === expected).toBe(true);
  });

  test("a text whose chunks come from rendering gives the same", () => {
    const text = "let é = 1 < 2;\n".repeat(1000);
    const chunk = (from: number) => (html("'ü' + x"), text.slice(from, from + 3000));
    expect(toHtml(tokenizer.tokenize(text), { length: text.length, chunk })).toBe(html(text));
  });

  test("the pieces of a text, each encoded alone, add up to it", () => {
    const property = fc.property(anySource, fc.array(fc.nat()), (loose, places) => {
      const text = Buffer.from(loose).toString();
      const tree = tokenizer.tokenize(text);
      const cuts = [0, ...places.map((pos) => pos % (text.length + 1)).sort((a, b) => a - b), Infinity];
      const pieces = cuts.slice(1).map((to, i) => Buffer.from(toHtml(tree, text, { from: cuts[i], to })));
      expectFaithful(tree, text, Buffer.concat(pieces).toString());
    });
    fc.assert(property, seeded);
  });
});

describe.each([toHtml, toAnsi])("%o", (render) => {
  test("chunked text gives the same", () => {
    const property = fc.property(anySource, fc.constantFrom(1, 3, 5000), (text, size) => {
      const tree = tokenizer.tokenize(text);
      expect(render(tree, chunked(text, size))).toBe(render(tree, text));
    });
    fc.assert(property, seeded);
  });

  test("a range reads only its own text", () => {
    const text = "let a = 1;\n".repeat(10_000);
    const rope = chunked(text, 10);
    const line = render(tokenizer.tokenize(text), rope, { from: 55_000, to: 55_011 });
    expect(line).toBe(render(tokenizer.tokenize("let a = 1;\n"), "let a = 1;\n"));
    expect(rope.read).toBeLessThan(100);
  });

  test("bad arguments are named", () => {
    const tree = tokenizer.tokenize("abc");
    const call = render as any;
    expect(() => call(tree, "abcd")).toThrow("The text has length 4, but the tree was made from one of length 3");
    expect(() => call("abc", tree)).toThrow("must be a token tree");
    expect(() => call(tree, Buffer.from("abc"))).toThrow("must be the tree's text");
    expect(() => call(tree, { length: 3, chunk: () => "" })).toThrow("chunk(0) gave no characters");
    expect(() => call(tree, "abc", { from: 2, to: 1 })).toThrow("ends before it starts");
    for (const to of [NaN, 1.5, "2"]) expect(() => call(tree, "abc", { to })).toThrow("to must be a whole number");
    expect(render(tree, "abc", { from: -5, to: 50 })).toBe(render(tree, "abc"));
    expect(render(tree, "abc", { from: 50 })).toBe("");
  });
});

test("the entry needs no package and no scanner", async () => {
  const { metafile } = await build({
    entryPoints: ["src/render/index.ts"],
    bundle: true,
    metafile: true,
    write: false,
  });
  expect(
    Object.keys(metafile.inputs).filter(
      (file) =>
        !/^src\/(retokenize\/(window|document|difference|lines)\.ts|bytes\/(utf8|units)\.ts|render\/|tree\/)/.test(
          file,
        ),
    ),
  ).toEqual([]);
});
