import { tests as examples } from "commonmark-spec";
import { describe, expect, test } from "vitest";
import { compare, subjectOf } from "../../conformance/compare.js";
import { compile } from "../../src/index.js";
import { checkFresh } from "../support/law.js";
import { tokenizerOf } from "./support.js";

const [html, markdown] = [await tokenizerOf("html"), await tokenizerOf("markdown")];

const line = "total = add(total, 'one'); // more\n";
const megabyte = (prefix = "") => (prefix + line).repeat(Math.ceil(2 ** 20 / line.length));

describe("an edit in a megabyte of embedded code", () => {
  test.each([
    ["a script", html, `<p><script>\n${megabyte()}</script><p>`],
    ["a hidden script", html, `<script><!--\n${megabyte()}//--></script>`],
    ["a fence", markdown, `# A\n\n\`\`\`js\n${megabyte()}\`\`\`\nb`],
    ["a fence in a list item", markdown, `1. a\n   ~~~js\n${megabyte("   ")}   ~~~\nb`],
    ["a fence in a quote", markdown, `> ~~~js\n${megabyte("> ")}> ~~~\nb`],
    ["a script in a fence", markdown, `~~~html\n<script>\n${megabyte()}</script>\n~~~\n`],
  ])("reads a few tokens of %s", (_, tokenizer, text) => {
    const pos = text.indexOf("add(", text.length >> 1);
    const edited = `${text.slice(0, pos)}x${text.slice(pos)}`;
    let read = 0;
    const counted = { length: edited.length, chunk: (from) => (read++, edited[from]) };
    const tree = tokenizer.retokenize(tokenizer.tokenize(text), [{ from: pos, to: pos, insertLength: 1 }], counted);
    expect(tree.tokenAt(pos)).toMatchObject({ role: "variableName.function", from: pos, to: pos + 4 });
    expect(read).toBeLessThan(100);
    checkFresh(tokenizer, tree, edited);
  });
});

describe("the languages of fences", () => {
  const roleIn = (tokenizer, name) => tokenizer.tokenize(`~~~${name}\n12\n~~~`).tokenAt(name.length + 4).role;

  test("are by default those of the web, Python, shell, YAML and TOML", () => {
    const names = markdown.languages.map(({ name }) => name);
    expect(names).toEqual("javascript typescript jsx tsx json css html python shell yaml toml".split(" "));
  });

  test("are chosen by withLanguages", () => {
    const toy = compile({ name: "toy", aliases: ["t"], rules: [{ match: /\d+/, role: "atom" }] });
    const roles = (tokenizer) => ["js", "toy", "T"].map((name) => roleIn(tokenizer, name));
    expect(roles(markdown.withLanguages([toy]))).toEqual(["none", "atom", "atom"]);
    expect(roles(markdown.withLanguages([...markdown.languages, toy]))).toEqual(["number", "atom", "atom"]);
    expect(roles(markdown.withLanguages([]))).toEqual(["none", "none", "none"]);
    expect(roles(markdown)).toEqual(["number", "none", "none"]);
  });
});

test("code and comments are where CommonMark's examples have them", async () => {
  const samples = examples.map((example) => ({ name: example.number, text: example.markdown.replaceAll("→", "\t") }));
  const { disagreements } = await compare(markdown, await subjectOf("markdown"), samples);
  expect(disagreements.map((place) => parseInt(place))).toEqual([]);
});

test("HTML and Markdown compile with only the languages that their first release needed", async () => {
  const [html, markdown] = await Promise.all(
    ["html", "markdown"].map((name) => import(`../../src/languages/${name}.ts`)),
  );
  const stub = (name) => ({ name, rules: [{ match: /[^]/ }] });
  const page = compile({ ...html.grammar, languages: ["javascript", "json", "css"].map(stub) });
  expect(
    compile({ ...markdown.grammar, languages: [page] })
      .tokenize("---\na: 1\n---\n")
      .tokenAt(4)!.role,
  ).toBe("none");
});

test("PHP in a fence starts in code, with or without its tag", async () => {
  const markdown = (await tokenizerOf("markdown")).withLanguages([await tokenizerOf("php")]);
  for (const text of ["```php\nreturn 1;\n```", "```php\n<?php\nreturn 1;\n```"]) {
    expect(markdown.tokenize(text).tokenAt(text.indexOf("1")).role).toBe("number");
  }
});
