import { deleteBracketPair } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { EditorSelection, EditorState } from "@codemirror/state";
import { NodeProp } from "@lezer/common";
import { describe, expect, test } from "vitest";
import { subjectOf } from "../../../conformance/compare.js";
import { compareTyping, placesIn, stock as stockLanguages, typeLine } from "../../../conformance/typing.js";
import { relex } from "../../../src/codemirror/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { editor, query, run, shown, type } from "./support.js";

const typed = async (language, text, keys) => shown(type(await editor(language, text), keys, true));

const lines = {
  javascript: [
    "log(`${a}`);",
    "f(`a${b}c${d(`${e}`)}`, [`${{ a: 1 }.a}`]);",
    "f(`${a ? `b` : ''}`);",
    "re = /^(a|b)$/;",
    "f(/[(\"']/, /\\(/g, [/a{2}/]);",
    "f('a\\'', \"\\\\\", \"\\\" \", '');",
    "f(a /* it's ( */, 'b');",
  ],
  tsx: ['f(<a b="c" d={`${e}`} f={{ g: "h" }}>i</a>);'],
  python: [
    'print(f"{a}")',
    'f"""{a}"""',
    "f('''a''', \"\"\"\"\"\", rb'\\d(', '')",
    'print(f"{a["b"]}", f\'{c!r:>{d}}\', f"{e[\'f\']}")',
    'x = f"""a\\n{b}""" + "c"',
  ],
  css: ["a { b: url(c.png); }", 'a[b="c"] { d: url("e"), url(); content: "\\""; }'],
  shell: ['a=("$@")', 'echo "$(f "$a" "${b[@]}")" \'c\' $\'\\n\'', 'x="`a`" y="${z:-"w"}"', '[[ "$a" =~ ^(b|c)$ ]]'],
  rust: ['f(r#"a "b" c"#, r"\\", b"d");', "f('(', '\"', '\\'');", "fn f<'a>(a: &'a str) {}"],
  cpp: ['f(R"(a "b" (c))", R"x(d)x");', "f('\\'', '\"', L'(', 1'000);"],
  go: ["f(`a\\`, '`', \"\\n\")"],
  java: ['f("""a""", \'"\');'],
  sql: ["select f('it''s', \"a\", E'\\n', $$($$)"],
  html: ['<a b="&amp;" c=\'"\' d="" onclick="f(\'e\')">', "<script>f(`${a}`)</script>"],
  json: ['{"a\\n": ["\\"", {"": "("}]}'],
  yaml: ["a: [\"b\\n\", 'c''d', { e: f }]"],
  toml: ['a = ["""b""", \'\'\'c\'\'\', "\\t"]'],
};

test.each(Object.entries(lines).flatMap(([name, list]) => list.map((line) => [name, line])))(
  "%s gives back %s",
  async (name, line) => expect(await typed(name, "", line)).toBe(`${line}‸`),
);

test.each(["javascript", "css", "python"])(
  "real lines of %s come back wherever stock's do",
  async (name) => {
    const { stock, worse } = await compareTyping(name, placesIn((await subjectOf(name)).samples(), 12));
    expect(stock).toBeGreaterThan(3);
    expect(worse).toEqual([]);
  },
  30_000,
);

test.each([
  ["```ts\n", "\n```", "a = `b`"],
  ["```JS\n", "\n```", "a = `b`"],
  ["```text\n", "\n```", "a = `b"],
  ["", "", "a = `b"],
])("in Markdown after %j, a backtick closes as with the stock languages", async (before, after, expected) => {
  for (const language of [relex(await loadLanguage("markdown")), stockLanguages.markdown()]) {
    expect(typeLine(language, { before, line: "a = `b", after })).toBe(expected);
  }
});

test.each([
  ["javascript", "`${a}‸ `", "(", "`${a}(‸ `"],
  ["javascript", "`${‸}`", "(", "`${(‸)}`"],
  ["javascript", "/a/", "[", "/a/[‸]"],
  ["python", "", 'f"""{a}"', 'f"""{a}"""‸'],
  ["python", "", '"""a" + "', '"""a""" + "‸"'],
  ["rust", 'r#"a"‸', "(", 'r#"a"(‸'],
  ["shell", '"$a‸ "', "(", '"$a(‸ "'],
])("in %s, %j and then %j", async (name, text, keys, expected) => {
  expect(await typed(name, text, keys)).toBe(expected);
});

test.each(["'", "|", '"', "`"])("the quote %s of the user's language data is typed over", async (quote) => {
  const languageData = { closeBrackets: { brackets: ["(", quote] } };
  for (const tokenizer of [query(), await loadLanguage("go")]) {
    const language = [relex(tokenizer, { languageData })];
    expect(await typed(language, "", `(${quote}a`)).toBe(`(${quote}a‸${quote})`);
    expect(await typed(language, "", `(${quote}a${quote})`)).toBe(`(${quote}a${quote})‸`);
  }
});

test("triple quotes close at several cursors", async () => {
  const state = await editor([relex(await loadLanguage("python")), EditorState.allowMultipleSelections.of(true)], "\n");
  const selection = EditorSelection.create([EditorSelection.cursor(0), EditorSelection.cursor(1)]);
  expect(type(state.update({ selection }).state, 'f"""{a}"""', true).doc.toString()).toBe('f"""{a}"""\nf"""{a}"""');
});

test("Backspace deletes an empty pair, and a quote wraps a selection", async () => {
  expect(shown(run(await editor("javascript", 'f("‸")'), deleteBracketPair))).toBe("f(‸)");
  const state = (await editor("javascript", "'a'")).update({ selection: { anchor: 1, head: 2 } }).state;
  expect(type(state, '"', true).doc.toString()).toBe("'\"a\"'");
});

test.each([
  ["css", "a { font-si‸ze: 1px }", "font-size"],
  ["javascript", "a-$f‸oo", "$foo"],
  ["html", "<style>a { font-si‸ze: 1px }</style>", "font-size"],
  ["html", "<script>a-$f‸oo</script>", "$foo"],
  ["html", "<script>a-b‸c</script>", "bc"],
  ["markdown", "```css\na { font-si‸ze: 1px }\n```", "font-size"],
])("in %s, the word at %j is %s", async (name, text, word) => {
  const state = await editor(name, text);
  const { from, to } = state.wordAt(state.selection.main.head);
  expect(state.sliceDoc(from, to)).toBe(word);
});

describe("bidi isolates", () => {
  async function isolates(name, text) {
    const found = [];
    syntaxTree(await editor(name, text)).iterate({
      enter: ({ type, from, to }) => void (type.prop(NodeProp.isolate) && found.push(text.slice(from, to))),
    });
    return found;
  }

  test("are strings, regexps and comments", async () => {
    expect(await isolates("javascript", 'f("א", /ב/, 12) // ג')).toEqual(['"א"', "/ב/", "// ג"]);
  });

  test("hold a whole string, wherever leaves end", async () => {
    const string = '"א\\nב\\tג"';
    expect(await isolates("javascript", `f(${string}, 1);\n`.repeat(300))).toEqual(Array(300).fill(string));
  });
});
