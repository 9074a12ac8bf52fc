import { toggleComment } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { matchBrackets } from "@codemirror/language";
import { describe, expect, test } from "vitest";
import { relex } from "../../../src/codemirror/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { completions, editor, folds, query, run, shown, type } from "./support.js";

const toggled = async (language, text) => run(await editor(language, text), toggleComment).doc.toString();

describe("comments", () => {
  const marks = {
    "// a": "c cpp go java javascript jsx typescript tsx json rust",
    "# a": "python shell yaml toml gitcommit gitrebase",
    "-- a": "sql",
    "/* a */": "css",
    "<!-- a -->": "html xml markdown",
    a: "diff",
  };
  const cases = Object.entries(marks).flatMap(([text, names]) => names.split(" ").map((name) => [name, text]));

  test.each(cases)("toggle in %s", async (name, text) => {
    expect(await toggled(name, "a")).toBe(text);
    expect(await toggled(name, text)).toBe("a");
  });

  test("are those of the embedded language", async () => {
    expect(await toggled("html", "<script>\na‸\n</script>")).toBe("<script>\n// a\n</script>");
    expect(await toggled("html", "<style>\na‸\n</style>")).toBe("<style>\n/* a */\n</style>");
    expect(await toggled("markdown", "```py\na‸\n```")).toBe("```py\n# a\n```");
  });

  test("are read off the rules, and yield to the user's language data", async () => {
    expect(await toggled(query(), "a")).toBe("-- a");
    expect(await toggled([relex(query(), { languageData: { commentTokens: { line: ";" } } })], "a")).toBe("; a");
  });
});

test.each([
  ["javascript", "", 'f("a', 'f("a‸")'],
  ["javascript", "", 'f("a", [`b`])', 'f("a", [`b`])‸'],
  ["javascript", "", "\"( '", '"( \'‸"'],
  ["javascript", "// ", "( '", "// ( '‸"],
  ["javascript", "/* ‸ */", "[", "/* [‸ */"],
  ["javascript", "/* a */", "[", "/* a */[‸]"],
  ["javascript", '"a"', "[", '"a"[‸]'],
  ["json", '{"‸": 1}', "[", '{"[‸": 1}'],
  ["python", "", 'f"', 'f"‸"'],
  ["python", "", '"""', '"""‸"""'],
  ["python", "", '"""a"', '"""a"""‸'],
  ["rust", "&", "'", "&'‸"],
  ["html", "<a b=", '"c"', '<a b="c"‸'],
  ["html", "<script>‸ </script>", "`", "<script>`‸` </script>"],
])("closing in %s: %j, then %j", async (name, text, keys, expected) => {
  expect(shown(type(await editor(name, text), keys, true))).toBe(expected);
});

test.each(["punctuation", "bracket", undefined])(
  "brackets of role %s match past strings and comments",
  async (role) => {
    const text = `(${'a ")" /* ) */ (b) '.repeat(300)})`;
    const match = matchBrackets(await editor(query(role), text), 0, 1);
    expect(match).toMatchObject({ matched: true, end: { from: text.length - 1 } });
  },
);

describe("completion", () => {
  test.each([
    ["javascript", "fu", "function"],
    ["javascript", "`${ty‸}`", "typeof"],
    ["typescript", "in", "interface"],
    ["python", "la", "lambda"],
    ["shell", "wh", "while"],
    ["sql", "SE", "SELECT"],
    ["sql", "se", "select"],
    ["html", "<script>fu‸</script>", "function"],
  ])("in %s, %j offers %s", async (name, text, word) => {
    expect(completions(await editor(name, text))).toContain(word);
  });

  test.each([
    ["javascript", '"fu‸"'],
    ["javascript", '"fu'],
    ["javascript", "// fu"],
    ["javascript", "/* ‸ */"],
    ["javascript", "/fu‸/"],
    ["javascript", "a.fu"],
    ["jsx", "<a>fu‸</a>"],
    ["json", '{"tr‸": 1}'],
    ["html", "<script></script>fu"],
  ])("in %s, %j is quiet", async (name, text) => {
    expect(completions(await editor(name, text), true)).toEqual([]);
  });

  test("comes from the rules, and needs a word or a request", async () => {
    expect(completions(await editor(query(), "S"))).toEqual(["AND", "GROUP BY", "OR", "SELECT", "WHERE"]);
    expect(completions(await editor(query(), "a "))).toEqual([]);
    expect(completions(await editor(query(), "a "), true)).toContain("select");
  });
});

describe("in lang-markdown's fences", async () => {
  const python = relex(await loadLanguage("python"));
  const bare = [markdown({ codeLanguages: () => python.language, completeHTMLTags: false })];
  const full = [bare, python.support];

  test.each([[bare], [full]])("typing follows the inner language", async (language) => {
    expect(await toggled(language, "b\n\n```py\na‸\n```")).toBe("b\n\n```py\n# a\n```");
    expect(shown(type(await editor(language, "b\n\n```py\nif a:‸\n```"), "\n"))).toBe("b\n\n```py\nif a:\n  ‸\n```");
    expect(shown(type(await editor(language, "- ```py\n  a\n  if a:‸\n  ```"), "\n"))).toContain("if a:\n    ‸\n");
    expect(completions(await editor(language, "> ```py\n> a\n> la‸\n> ```"))).toContain("lambda");
  });

  test("code folds, also in a block quote", async () => {
    expect(folds(await editor(full, "a\n\n```py\nif a:\n  b\nc\n```"))[4]).toBe("\n  b");
    expect(folds(await editor(full, "> ```py\n> if a:\n>   b\n> c\n> ```"))[2]).toBe("\n>   b");
  });

  test("the text around is left to Markdown", async () => {
    const text = "```py\na\n```\n\nb (\n\nla:‸\n\nc )";
    const [ours, theirs] = [await editor(full, text), await editor([markdown()], text)];
    expect(folds(ours)).toEqual(folds(theirs));
    expect(shown(type(ours, "\n"))).toBe(shown(type(theirs, "\n")));
    expect(completions(ours, true)).toEqual([]);
  });
});
