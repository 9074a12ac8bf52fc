import { expect, test } from "vitest";
import { file, parseLines, relex } from "./support.js";

const plist = (body: string) => `<?xml version="1.0"?>\n<plist version="1.0"><dict>${body}</dict></plist>`;
const entry = (key: string, value: string) => `<key>${key}</key><string>${value}</string>`;

const patterns = [{ match: "if", name: "keyword.control.a" }, { include: "source.b" }];
file("a.json", `// a comment\n${JSON.stringify({ scopeName: "source.a", patterns })}`);
const rule = entry("match", "&lt;\\d+") + entry("name", "constant.numeric.b");
file("b.tmLanguage", plist(`${entry("scopeName", "source.b")}<key>patterns</key><array><dict>${rule}</dict></array>`));
file("text", "if\r\n<12");

test("tokens have scopes, from a grammar and the property list that it includes", () => {
  const { stdout, stderr } = relex("tokens text -g a.json --include b.tmLanguage --no-whitespace");
  expect(stderr).toBe("");
  expect(parseLines(stdout)).toMatchObject([
    { role: "controlKeyword", text: "if", scopes: ["source.a", "keyword.control.a"] },
    {
      role: "number",
      text: "<12",
      from: 3,
      line: 2,
      column: 1,
      endColumn: 4,
      scopes: ["source.a", "constant.numeric.b"],
    },
  ]);
});

test("a module may export a list of grammars", () => {
  file("list.mjs", `export default ${JSON.stringify([{ scopeName: "source.a", patterns }])}`);
  expect(relex("highlight text -g list.mjs -f html --fragment").stdout).toMatch(/keyword[^>]*>if</i);
});

test("a theme may be JSON that includes a property list", () => {
  const style = `${entry("scope", "keyword")}<key>settings</key><dict>${entry("foreground", "#010203")}</dict>`;
  file("themes/base.tmTheme", plist(`<key>settings</key><array><dict>${style}</dict></array>`));
  file("themes/t.json", '{ "tokenColors": "./base.tmTheme", "colors": { "editor.background": "#040506" }, }');
  const { stdout } = relex("highlight text -g a.json --theme themes/t.json -f html");
  expect(stdout).toContain('color:#010203">if<');
  expect(stdout).toMatch(/<pre [^>]*background-color:#040506/);
  expect(relex("highlight text -l js --theme themes/base.tmTheme -f ansi").stdout).toContain("38;2;1;2;3mif");
});

test("check reports bad patterns", () => {
  file("bad.json", JSON.stringify({ scopeName: "source.bad", patterns: [{ match: "(" }] }));
  expect(relex("check bad.json")).toMatchObject({ status: 0, stdout: "bad.json: ok, 1 warning, a TextMate grammar\n" });
});

test.each([
  ["compile a.json -o a.relex", 1, "compile needs one of relex's own grammars"],
  ["highlight text -l js --theme nowhere", 1, "cannot read the theme nowhere"],
  ["highlight text -l js --theme a.json", 1, "a.json: theme"],
  ["graph a.json", 1, "graph needs"],
  ["explain text -g a.json --at 1:1", 1, "explain needs"],
  ["check --names a.json", 1, "--names needs"],
  ["tokens text -g json --include a.json", 1, "json is not one"],
  ["tokens text --include a.json", 2, "--include goes with --grammar"],
  [`check ${file("cut.json", '{ "scopeName": "a"\n "patterns": [] }')}`, 1, "cut.json:2:2: invalid JSON"],
  [`check ${file("cut.plist", plist("<what>"))}`, 1, "cut.plist: invalid property list"],
  [`check ${file("other.plist", plist(""))}`, 1, "no TextMate grammar"],
])("%s is refused", (line, status, message) => {
  expect(relex(line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
