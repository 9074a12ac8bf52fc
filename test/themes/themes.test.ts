import fc from "fast-check";
import { expect, test } from "vitest";
import { ROLES } from "../../src/grammar/roles.js";
import { compile } from "../../src/index.js";
import { toAnsi, toHtml } from "../../src/render/index.js";
import { textmate } from "../../src/textmate/index.js";
import { darkThemeCss, pairThemes, readTheme, ThemeError } from "../../src/themes/index.js";
import { scopesOfRole } from "../../src/themes/roles.js";
import type { Scope } from "../../src/tree/node.js";
import { shikiTheme, stylesIn } from "./support.js";

const tokenizer = compile({
  name: "toy",
  rules: [
    { match: /if/, role: "controlKeyword" },
    { match: /\d+/, role: "number" },
    { match: /@/, role: "mine.own" },
  ],
});
const text = "if 1 @";
const tree = tokenizer.tokenize(text);
const rule = (scope: string, foreground: unknown, fontStyle?: string) => ({
  scope,
  settings: { foreground, fontStyle },
});
const source = {
  colors: { "editor.background": "#000", "editor.foreground": "#ffffff" },
  tokenColors: [rule("keyword", "#f00", "bold"), rule("constant.numeric", "#00ff0080"), rule("mine", "teal")],
};
const theme = readTheme(source);

test("roles are coloured by their scopes, and a custom role is a scope", () => {
  expect(stylesIn(toHtml(tree, text, { theme })).styles.filter((_, i) => text[i] !== " ")).toEqual([
    "color:#f00;font-weight:bold",
    "color:#f00;font-weight:bold",
    "color:#00ff0080",
    "color:teal",
  ]);
  for (const role of Object.values(ROLES).flat()) {
    if (!["comment", "punctuation"].includes(role)) expect(scopesOfRole(role)).not.toEqual([role]);
  }
  expect(scopesOfRole("variableName.definition.function")).toEqual(["entity.name.function"]);
});

test("a terminal gets 24 bits, blended with the background", () => {
  const output = toAnsi(tree, text, { theme });
  expect(output).toContain("\x1b[1;38;2;255;0;0mif\x1b[0m");
  expect(output).toContain("\x1b[38;2;0;128;0m1\x1b[0m");
  expect(toAnsi(tree, text, { theme, color: false })).toBe(text);
});

test("a pair has the light styles, and the dark ones as properties", () => {
  const pair = pairThemes(readTheme({ type: "light", tokenColors: [rule("keyword", "#00f", "italic")] }), theme);
  const { styles } = stylesIn(toHtml(tree, text, { theme: pair }));
  expect(styles[0]).toBe("color:#00f;font-style:italic;--relex-dark-color:#f00;--relex-dark-font-weight:bold");
  expect(styles[3]).toBe("--relex-dark-color:#00ff0080");
  expect(darkThemeCss(".night")).toMatch(/^:is\(\.night\) /);
});

test("wrong options are named", () => {
  expect(() => toHtml(tree, text, { theme: source as any })).toThrow("readTheme");
  expect(() => toAnsi(tree, text, { theme: pairThemes(theme, theme) as any })).toThrow("readTheme");
  expect(() => toHtml(tree, text, { theme, classes: {} })).toThrow("not both");
});

test("text may have a BOM, comments and trailing commas", () => {
  const saved = '\ufeff// a\n{ "colors": { /* b */ "editor.background": "#fff", }, "tokenColors": [], }';
  expect(readTheme(saved)).toMatchObject({ background: "#fff", dark: false, warnings: [] });
  expect(() => readTheme('{\n "colors" {} }')).toThrow("theme, line 2, column 11: this is not JSON: colon expected");
  expect(() => readTheme("[".repeat(100_000))).toThrow(ThemeError);
});

test("included files come from `load`, relative to the file that names them", () => {
  const child = { include: "./base/a.json", tokenColors: [rule("keyword", "#123")] };
  const files = { "base/a.json": '{ "tokenColors": "../b.json" }', "b.json": source };
  const merged = readTheme(child, { load: (path) => files[path] });
  expect(toHtml(tree, text, { theme: merged })).toContain("color:#123;font-weight:bold");
  expect(() => readTheme(child)).toThrow('theme, include: the file "base/a.json" is needed');
  expect(() => readTheme({ tokenColors: "a.tmTheme" })).toThrow("theme, tokenColors: the file");
  expect(() => readTheme(child, { load: () => child })).toThrow("include itself");
});

test.each([
  'red"><img src=x>',
  "red;position:fixed",
  "#fff}body{display:none",
  "url(x)",
  "var(--a, url(x))",
  "urlvar(x)(y)",
  "rgb(0 /* 0)",
  "rgb(0,0,0",
  "#fff\n",
  "\x1b[2J",
  "</style>",
])("the value %j is left out", (value) => {
  const bad = readTheme({
    fg: value,
    colors: { "editor.background": value, "editorCursor.foreground": "#abc" },
    colorReplacements: { "#abc": value },
    tokenColors: [rule("keyword", value, value)],
  });
  const clean = readTheme({ tokenColors: [] });
  expect(bad.warnings).toHaveLength(4);
  expect(toHtml(tree, text, { theme: bad })).toBe(text);
  expect(toAnsi(tree, text, { theme: bad })).toBe(toAnsi(tree, text, { theme: clean }));
  expect([bad.css, bad.editorRules()]).toEqual([clean.css, clean.editorRules()]);
});

test("a mutated theme loads, or gets a ThemeError", async () => {
  const real = await shikiTheme("min-dark");
  const json = JSON.stringify({ ...real, tokenColors: real.tokenColors.slice(0, 6), colors: source.colors });
  const check = (at: number, value: unknown, asText: boolean) => {
    let count = 0;
    const mutated = asText
      ? json.slice(0, at * 7) + JSON.stringify(value).slice(1) + json.slice(at * 7 + 2)
      : JSON.parse(json, (_, held) => (count++ === at ? value : held));
    let loaded;
    try {
      loaded = readTheme(mutated);
    } catch (error) {
      return void expect(error).toBeInstanceOf(ThemeError);
    }
    expect(stylesIn(toHtml(tree, text, { theme: loaded })).text).toBe(text);
  };
  fc.assert(fc.property(fc.nat(80), fc.jsonValue(), fc.boolean(), check), { seed: 1, numRuns: 400 });
});

test("tokens beyond the kinds that have scopes keep their colours", () => {
  const named = textmate({ scopeName: "s", patterns: [{ match: "(\\d*)(\\d) ", name: "n.$2.$1" }] });
  const lines = Array.from({ length: 51_000 }, (_, n) => `${n} ${n % 50 ? "" : "\n"}`).join("");
  const large = named.tokenize(lines);
  expect(large.kinds.scopes!.at(-1)).toBeUndefined();
  const marked = readTheme({ tokenColors: [rule("s n.7", "#f00")] });
  const from = lines.indexOf(" 49000 ") + 1;
  const wanted = lines.slice(from).replace(/\d*7 /g, '<span style="color:#f00">$&</span>');
  expect(toHtml(large, lines, { theme: marked, from })).toBe(wanted);
});

test("an ancestor is found from the top of a very deep stack", () => {
  let scope: Scope = { name: "s", parent: null };
  for (let depth = 0; depth < 50_000; depth++) scope = { name: "in", parent: scope };
  const marked = readTheme({ tokenColors: [rule("s x", "#f00"), rule("absent in", "#00f"), rule("absent x", "#00f")] });
  expect(marked.styleOf({ name: "x", parent: scope }).color).toBe("#f00");
});
