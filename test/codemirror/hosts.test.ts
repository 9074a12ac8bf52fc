// @vitest-environment happy-dom
import { markdown } from "@codemirror/lang-markdown";
import { defaultHighlightStyle, forceParsing, LanguageDescription, syntaxHighlighting } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter, highlightCode, tags } from "@lezer/highlight";
import { afterEach, describe, expect, it } from "vitest";
import { relex } from "../../src/codemirror/index.js";
import { languages } from "../../src/codemirror/languages.js";
import { compile } from "../../src/index.js";
import { registry } from "../../src/languages/registry.js";
import { expectLaw, lines, toy } from "./support.js";

const views = [];
afterEach(() => views.splice(0).forEach((view) => view.destroy()));

const stock = syntaxHighlighting(classHighlighter);
function open(doc, ...extensions) {
  const view = new EditorView({ doc, extensions, parent: document.body });
  views.push(view);
  forceParsing(view, doc.length, 1e5);
  return view;
}
const texts = (view, selector) => [...view.contentDOM.querySelectorAll(selector)].map((node) => node.textContent);

describe("classes", () => {
  const query = compile({
    name: "query",
    rules: [
      { words: ["where"], role: "keyword" },
      { match: /@\w+/, role: "column" },
      { match: /#\w+/, role: "column.key" },
      { match: /!\w+/, role: "column.old" },
      { match: /\t/, role: "whitespace" },
      { match: /[()]/, role: "paren" },
    ],
  });
  const classes = { column: "col", "column.old": "old struck", whitespace: "tab", paren: "round" };

  it("go to a role, or to all roles with that base, and follow edits", () => {
    const view = open("where (@a #b\t!c)", relex(query, { classes }));
    expect(texts(view, ".col")).toEqual(["@a", "#b"]);
    expect(texts(view, ".old.struck")).toEqual(["!c"]);
    expect(texts(view, ".tab")).toEqual(["\t"]);
    expect(texts(view, ".round")).toEqual(["(", ")"]);
    view.dispatch({ changes: { from: 7, to: 8, insert: "!" } });
    expect(texts(view, ".old")).toEqual(["!a", "!c"]);
  });

  it("lie inside the theme's spans, and leave a fallback theme on", () => {
    const support = relex(query, { classes: { keyword: "mine", column: "col" }, tags: { column: tags.number } });
    const view = open("where @a", syntaxHighlighting(defaultHighlightStyle, { fallback: true }), support);
    const outer = (selector) => view.contentDOM.querySelector(selector).parentElement.className;
    expect(outer(".mine")).toBe(defaultHighlightStyle.style([tags.keyword]));
    expect(outer(".col")).toBe(defaultHighlightStyle.style([tags.number]));
  });

  it("work with the bare language, and in a fence with the support", () => {
    const { language, support } = relex(query, { classes });
    expect(texts(open("@a", language), ".col")).toEqual(["@a"]);
    const view = open("@no\n\n> ~~~q\n> @a\n> @b\n> ~~~", markdown({ codeLanguages: () => language }), support);
    expect(texts(view, ".col")).toEqual(["@a", "@b"]);
  });

  it.each([
    [{ classes: { column: tags.name } }, 'classes["column"] must be a string'],
    [{ tags: { column: "col" } }, 'tags["column"] must be a tag'],
    [{ tags: { column: [tags.function] } }, 'tags["column"] must be a tag'],
    [{ classes: "col" }, "classes must be an object"],
  ])("and tags of the wrong type are refused: %#", (options, message) => {
    expect(() => relex(query, options)).toThrow(message);
  });
});

describe("the list of languages", () => {
  const load = (name) => LanguageDescription.matchLanguageName(languages, name).load();

  it("loads a language when a fence asks for it, and no other", async () => {
    // Other tests load languages into the shared list, so this one takes a copy of the module.
    const { languages } = await import("../../src/codemirror/languages.js?unloaded");
    const doc = "```py\nif x: pass\n```\n\n> ```rust\n> /* a\n> b */ fn\n> ```";
    const view = open(doc, markdown({ codeLanguages: languages }), stock);
    await expect.poll(() => texts(view, ".tok-keyword"), { timeout: 20_000 }).toEqual(["if", "pass", "fn"]);
    expect(texts(view, ".tok-comment").join("")).toBe("/* ab */");
    expect(languages.filter(({ support }) => support).map(({ name }) => name)).toEqual(["python", "rust"]);
  }, 30_000);

  it.each(registry)("finds $name by each of its names", async ({ name, aliases, extensions, fileNames }) => {
    for (const alias of [name, ...aliases]) expect((await load(alias.toUpperCase())).language.name).toBe(name);
    const files = fileNames.flatMap((file) => [file, `a/${file.toUpperCase()}`, `a\\${file}`]);
    for (const file of [...files, ...extensions.map((extension) => `a.${extension}`)]) {
      expect(LanguageDescription.matchFilename(languages, file)?.name, file).toBe(name);
    }
  });

  it.each(["mypipfile", "cargoxlock", "notes.txt"])("has nothing for %s", (file) => {
    expect(LanguageDescription.matchFilename(languages, file)).toBeNull();
  });

  it("serves highlightCode, which gets all of the text", async () => {
    const code = '{"a":\n  1}';
    let out = "";
    const put = (text, style) => (out += style === "tok-number" ? `<${text}>` : text);
    highlightCode(code, (await load("json")).language.parser.parse(code), classHighlighter, put, () => (out += "\n"));
    expect(out).toBe('{"a":\n  <1>}');
  });

  it("serves a Compartment", async () => {
    const slot = new Compartment();
    const view = open("# a\n// b", slot.of([]), stock);
    for (const [name, comments] of [
      ["python", ["# a"]],
      ["go", ["// b"]],
      ["python", ["# a"]],
      [null, []],
    ]) {
      view.dispatch({ effects: slot.reconfigure(name ? await load(name) : []) });
      expect(texts(view, ".tok-comment")).toEqual(comments);
    }
  });
});

it("one language serves several editors that are edited in turn", () => {
  const support = relex(toy);
  const editors = [lines(200), `"${lines(150)}`, "let"].map((doc) => open(doc, support, stock));
  editors.push(open("", support, stock));
  editors[3].setState(editors[0].state);
  for (let turn = 0; turn < 24; turn++) {
    const view = editors[turn % editors.length];
    view.dispatch({ changes: { from: (turn * 397) % view.state.doc.length, insert: ['"', "/*", "*/"][turn % 3] } });
    for (const { state } of editors) expectLaw(state);
  }
});
