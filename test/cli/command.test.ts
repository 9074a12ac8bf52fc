import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { parse } from "parse5";
import { compile, load, tokenizeChunks } from "relex";
import { tokenizer as javascript } from "relex/languages/javascript";
import { describe, expect, test, vi } from "vitest";
import { languageOfShebang } from "../../src/cli/language.js";
import { registry } from "../../src/languages/registry.js";
import { encode } from "./encode.js";
import { file, folder, parseLines, relex, start } from "./support.js";

const SOURCE = '// “café” costs 5 €\nlet a = "<b>" + /x/.test(1);\n/* one\n   two */\n';
const TOKENS = [...tokenizeChunks(javascript, [SOURCE])];
const GRAMMAR = {
  name: "toy",
  rules: [
    { words: ["café", "€"], role: "keyword" },
    { match: { source: "\\d+" }, role: "number" },
  ],
};
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]/;
const TROUBLE = "\x1b]0;x\x07\x9b31m\x7f\u202e";

file("a.js", SOURCE);
file("toy.json", JSON.stringify(GRAMMAR, null, 2));
const at = (name: string) => path.join(folder, name);
const roles = (line: string, input: string) => parseLines(relex(line, { input }).stdout).map(({ role }) => role);

describe("conventions", () => {
  test("help and version", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(relex("--version")).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: "" });
    expect(relex("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("graph GRAMMAR") });
    expect(relex("help tokens").stdout).toBe(relex("tokens -h").stdout);
  });

  test("the manual has every option, and its commands run", () => {
    const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
    for (const command of ["highlight", "tokens", "check", "compile", "graph"]) {
      for (const option of relex(`${command} --help`).stdout.match(/--[\w-]+/g)!) expect(manual).toContain(option);
    }
    file("app.js", SOURCE);
    file("notes.txt", "<% 1 %>");
    file("a.vue", "<a>");
    file("a.zig", "1");
    const zig = "node_modules/@shikijs/langs/dist/zig.mjs";
    file(zig, readFileSync(zig));
    file("night.json", '{ "tokenColors": [] }');
    file("vue.tmLanguage.json", '{ "scopeName": "source.vue", "patterns": [{ "include": "source.css" }] }');
    file("css.tmLanguage", "<plist><dict><key>scopeName</key><string>source.css</string></dict></plist>");
    file("page.json", /```json\n(.*?)```/s.exec(manual)![1]);
    const lines = manual.match(/(?<=^npx relex )[^#\n]*[^#\s]/gm)!;
    expect(lines.length).toBeGreaterThan(5);
    for (const line of lines) expect(relex(line), line).toMatchObject({ status: 0, stderr: "" });
  });

  test("languages", () => {
    const lines = relex("languages").stdout.trimEnd().split("\n");
    expect(lines.map((line) => line.split(" ")[0])).toEqual(registry.map(({ name }) => name));
  });

  file("notes.unknown", "text");
  file("sub/picture.js", Buffer.from([1, 0, 0, 0, 2]));
  file("cut.relex", compile(GRAMMAR).save().slice(0, 30));
  file("throws.mjs", 'throw new Error("no")');
  test.each([
    [[], 2, "a command is missing"],
    ["tokns", 2, 'Did you mean "tokens"?'],
    ["constructor", 2, "there is no command"],
    ["tokens a.js --langauge js", 2, 'Did you mean "--language"?'],
    ["tokens a.js -l", 2, "-l needs a value"],
    ["tokens a.js -l pyton", 2, 'Did you mean "python"?'],
    ["tokens a.js -l toy.json", 2, "use --grammar"],
    ["tokens a.js -l js -g toy.json", 2, "not both"],
    ["tokens a.js a.js", 2, "takes one FILE"],
    ["tokens a.js -e klingon", 2, "there is no encoding"],
    ["highlight a.js -f pdf", 2, "must be ansi or html"],
    ["check", 2, "needs a GRAMMAR"],
    ["compile toy.json -o ./toy.json", 2, "is an input"],
    ["tokens missing.js", 1, "cannot read missing.js: no such file"],
    ["tokens sub", 1, "it is a directory"],
    ["tokens notes.unknown", 1, "cannot tell the language"],
    ["highlight sub/picture.js -f html", 1, "binary file"],
    ["tokens a.js -o nowhere/out", 1, "cannot write nowhere/out: no such file"],
    ["tokens a.js -o sub", 1, "cannot write sub: it is a directory"],
    ["check missing.json", 1, "no such file"],
    ["check cut.relex", 1, "cut.relex: The saved tokenizer is truncated"],
    ["check throws.mjs", 1, "cannot import throws.mjs: Error: no"],
    ["graph toy.json -m nothing", 1, 'there is no mode "nothing"'],
  ])("relex %s fails with %i", (line, status, message) => {
    const result = relex(line);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  test("no control character of a file, a name or an argument gets out", () => {
    const name = file(`${TROUBLE}.js`, `"${TROUBLE}"`);
    const grammar = file(
      `${TROUBLE}.json`,
      JSON.stringify({ name: TROUBLE, rules: [{ match: TROUBLE, role: TROUBLE }] }),
    );
    const lines = [
      ["tokens", name, "-g", grammar],
      ["highlight", name],
      ["highlight", name, "-f", "html"],
      ["check", grammar],
      ["graph", grammar],
      ["tokens", TROUBLE],
      [TROUBLE],
      ["tokens", `--${TROUBLE}`],
    ];
    for (const line of lines) {
      const { stdout, stderr } = relex(line, { terminal: ["stdout"], env: { NO_COLOR: "1" } });
      expect(stdout + stderr).toContain("31m");
      expect(stdout + stderr).not.toMatch(CONTROL);
    }
    expect(parseLines(relex(lines[0]).stdout)[1]).toMatchObject({ role: TROUBLE, text: TROUBLE });
  });

  test.each(["tokens", "highlight"])("%s ends quietly on a closed pipe", async (command) => {
    const { child, ended } = start(`${command} ${file("long.js", SOURCE.repeat(50_000))}`);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
  });

  test("long work shows progress on a terminal only, and erases it", async () => {
    const runs = [["stderr"], []].map((terminal) => start("tokens -l js", { terminal }));
    for (const { child } of runs) child.stdout.resume();
    const feed = () => {
      for (const { child } of runs) child.stdin.write(SOURCE);
      expect(runs[0].stderr().split("tokenizing").length).toBeGreaterThan(3);
    };
    await vi.waitFor(feed, 60_000);
    for (const { child } of runs) child.stdin.end();
    expect(await runs[0].ended).toMatchObject({ stderr: expect.stringMatching(/MB\r\x1b\[K$/) });
    expect(await runs[1].ended).toMatchObject({ stderr: "" });
  });
});

describe("output files", () => {
  test("an interrupted run leaves the old file and nothing else", async () => {
    const { child, ended } = start(`tokens -l js -o ${file("stopped/out", "old")}`);
    child.stdin.write(SOURCE);
    await vi.waitFor(() => expect(readdirSync(at("stopped"))).toHaveLength(2), 60_000);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ signal: "SIGINT" });
    expect(readdirSync(at("stopped"))).toEqual(["out"]);
    expect(readFileSync(at("stopped/out"), "utf8")).toBe("old");
  });

  test("a link stays a link, and a file keeps its permissions", () => {
    chmodSync(at(file("linked/real", "old")), 0o640);
    symlinkSync("real", at("linked/link"));
    expect(relex("tokens a.js -o linked/link")).toMatchObject({ status: 0, stdout: "" });
    expect(parseLines(readFileSync(at("linked/real"), "utf8"))).toEqual(TOKENS);
    expect(lstatSync(at("linked/link")).isSymbolicLink()).toBe(true);
    expect(statSync(at("linked/real")).mode & 0o777).toBe(0o640);
  });
});

describe("tokens", () => {
  test.each([
    ["utf-8", "", "\n", ""],
    ["utf-8", "\ufeff", "\r\n", ""],
    ["utf-16le", "\ufeff", "\r\n", ""],
    ["utf-16be", "", "\r", "utf-16be"],
    ["windows-1252", "", "\r\n", "windows-1252"],
  ] as const)("a source and a grammar in %s, mark %j, line end %j", (encoding, mark, lineEnd, note) => {
    const saved = (text: string) => encode[encoding](mark + text.replaceAll("\n", lineEnd));
    const { stdout, stderr } = relex(["tokens", file("SAVED.JS", saved(SOURCE))]);
    expect(parseLines(stdout)).toEqual(TOKENS);
    expect(stderr).toEqual(note && expect.stringContaining(note));
    const { bytes } = relex(["compile", file("SAVED.JSON", saved(JSON.stringify(GRAMMAR, null, 2)))]);
    expect(bytes).toEqual(Buffer.from(compile(GRAMMAR).save()));
  });

  test("options", () => {
    const input = Buffer.from("\xe4\xe0 \r\n1", "latin1");
    const { stdout, stderr } = relex("tokens -l js -e cp1251 --keep-line-ends --no-whitespace", { input });
    expect(parseLines(stdout)).toMatchObject([{ text: "да" }, { text: "1", from: 5, line: 2, column: 1 }]);
    expect(stderr).toBe("");
    expect(relex("tokens -l js", { input: "" })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test.each([
    ["#!/bin/sh -e", "shell"],
    ["#! /usr/bin/python3.12", "python"],
    ["#!/usr/bin/env -S -u X A=1 node --flag", "javascript"],
    ["#!/usr/bin/env tsx", "typescript"],
    ["#!/usr/bin/perl", undefined],
    ["#!\nsh", undefined],
  ])("%j is %s", async (line, name) => {
    expect((await languageOfShebang(`${line}\r\nx`))?.name).toBe(name);
  });

  test("a script named like a language goes by its shebang", () => {
    const script = "#!/usr/bin/env node\nlet a = /b/;\n";
    expect(parseLines(relex(["tokens", file("css", script)]).stdout)).toEqual([
      ...tokenizeChunks(javascript, [script]),
    ]);
  });

  test("come before the input ends, and input waits for a slow reader", async () => {
    const { child, ended } = start("tokens -l js");
    child.stdin.write("let é;\n");
    await once(child.stdout, "readable");
    let taken = 0;
    const feed = () => child.stdin.write("a;\n".repeat(20_000), (error) => error || (taken++, feed()));
    feed();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    expect(taken).toBeLessThan(12);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test.each(["utf-16le", "windows-1252"] as const)("a file in %s may be larger than the heap", async (encoding) => {
    const text = `${`// ${"x".repeat(2000)}\n`.repeat(20_000)}"€"`;
    const { child, ended } = start(`tokens ${file("huge.js", encode[encoding](text))}`, {
      node: ["--max-old-space-size=24"],
    });
    let tail = "";
    child.stdout.setEncoding("utf8").on("data", (data) => (tail = (tail + data).slice(-500)));
    expect(await ended).toMatchObject({ status: 0 });
    expect(JSON.parse(tail.split("\n").at(-2)!)).toMatchObject({ text: '"€"', to: text.length, line: 20_001 });
  });
});

describe("highlight", () => {
  test.each([
    ["", {}, false],
    ["", { terminal: ["stdout"] }, true],
    ["", { terminal: ["stdout"], env: { NO_COLOR: "1" } }, false],
    ["", { terminal: ["stdout"], env: { TERM: "dumb" } }, false],
    ["", { env: { FORCE_COLOR: "1" } }, true],
    [" -f ansi", { env: { NO_COLOR: "" } }, true],
    [" --color=always", { env: { NO_COLOR: "1" } }, true],
    [" --color never", { terminal: ["stdout"] }, false],
  ])("colour with%s %j: %s", (options, setting, colored) => {
    const { stdout } = relex(`highlight a.js${options}`, setting);
    expect(stdout.includes("\x1b[")).toBe(colored);
    expect(stripVTControlCharacters(stdout)).toBe(SOURCE);
  });

  test("a page holds the text and the name as text, however long", () => {
    const text = `\n${`${SOURCE}"😀😀😀"\n`.repeat(8000)}`;
    relex(["highlight", file("<b>&amp;.js", text), "-o", "out.HTML"]);
    const all = (node: any): any[] => [node, ...(node.childNodes ?? []).flatMap(all)];
    const nodes = all(parse(readFileSync(at("out.HTML"), "utf8")));
    const textOf = (tag: string) =>
      all(nodes.find(({ tagName }) => tagName === tag))
        .map(({ value = "" }) => value)
        .join("");
    expect(textOf("title")).toBe("<b>&amp;.js");
    expect(textOf("code") === text).toBe(true);
    expect(nodes.filter(({ attrs }) => attrs?.[0]?.value === "tok-number")).toHaveLength(8000);
  });

  test("a fragment, and the dark theme", () => {
    expect(relex("highlight -l json -f html --fragment", { input: "1" }).stdout).toBe(
      '<pre class="relex"><code><span class="tok-number">1</span></code></pre>\n',
    );
    expect(relex("highlight a.js -f html --theme dark").stdout).toContain("color-scheme: dark");
  });
});

describe("grammars", () => {
  // » marks the place that the message must give.
  test.each([
    ['{ "rules": [\n{ "match": "a" }\n»{ "match": "b" }] }', "expected a comma"],
    ['{ "rules": [{ "match": "a" },\n»] }', "No comma may follow"],
    ['{ "rules": [{ "match": { "source": »"\\d" } }] }', "Double a pattern's backslashes"],
    ['{ "rules": [\r\n{ "match": "a", »"rol": "x" }] }', 'unknown key "rol"\nDid you mean "role"?'],
    ['{ "name": "rulez", »"rulez": [] }', 'Did you mean "rules"?'],
    ['{ "rules": [], "editor": { »"lineComent": "#" } }', 'Did you mean "lineComment"?'],
    ['{ "rules": [{ "match": "b", "push": »"b" }] }', 'there is no mode "b"'],
    ['{ "rules": [{ "match": "b", »"pop": 0 }] }', "must be true or false"],
    ['{ "rules": [], "modes": { "__proto__": [{ "match": "a", "rules": [{ "match": "a" },\n»{}] }] } }', "rule 1.2"],
    ['{ "rules": [{ "match": »{ "source": "(a)\\\\1" } }] }', "backreference"],
    ['{ "rules": [{ "match": "a" }], "languages": [{ "rules": [»7] }] }', "must be an object"],
    ['{ "rules": [], "languages": [»"jsno"] }', 'Did you mean "json"?'],
    ["»```json\n{}\n```", "Markdown fence"],
    ["»[]", "must be an object"],
    ['{ "rules": [{ "match": "a" },\n»{ "match": "a" }] }', "warning: "],
    ['{ »"rules": [], "rules": [{ "match": "a" }] }', 'warning: the key "rules" comes again'],
  ])("%s", (marked, message) => {
    const before = marked.split("»")[0].split("\n");
    const { status, stderr } = relex(["check", file("bad.json", marked.replace("»", ""))]);
    expect(stderr).toContain(`relex: bad.json:${before.length}:${before.at(-1)!.length + 1}: `);
    expect(stderr).toContain(message);
    expect(status).toBe(message.startsWith("warning") ? 0 : 1);
  });

  test("--strict, an empty file and endless nesting", () => {
    expect(relex("check - --strict", { input: '{ "rules": [{ "match": "a" }, { "match": "a" }] }' }).status).toBe(1);
    expect(relex("check -", { input: "\n" }).stderr).toContain("is empty");
    expect(relex("check -", { input: "[".repeat(1e5) }).stderr).toContain("nested too deeply");
  });

  test("compile writes both forms, and each is a GRAMMAR again", () => {
    for (const output of ["toy.relex", "toy.mjs"]) {
      expect(relex(`compile toy.json -o ${output}`).status).toBe(0);
      expect(roles(`tokens -g ${output}`, "€12")).toEqual(["keyword", "number"]);
    }
    expect(load(readFileSync(at("toy.relex"))).name).toBe("toy");
    const program = 'import { tokenizer } from "./toy.mjs"; console.log(tokenizer.tokenize("1").tokenAt(0).role)';
    expect(String(execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd: folder }))).toBe(
      "number\n",
    );
    expect(relex("compile toy.json", { terminal: ["stdout"] })).toMatchObject({ status: 2, stdout: "" });
  });

  test("JSON embeds a shipped language by name, and a module embeds a tokenizer", () => {
    const rules = [{ match: "<", role: "meta", push: "in", embed: "json" }];
    const outer = { rules, modes: { in: [{ match: ">", role: "meta", pop: true }] } };
    file("outer.json", JSON.stringify({ ...outer, languages: ["json"] }));
    relex("compile json -o json.mjs");
    file(
      "outer.mjs",
      `import { tokenizer } from "./json.mjs"; export default { ...${JSON.stringify(outer)}, languages: [tokenizer] };`,
    );
    for (const name of ["outer.json", "outer.mjs"])
      expect(roles(`tokens -g ${name}`, "<true>")).toEqual(["meta", "bool", "meta"]);
  });

  test("graph", () => {
    expect(relex("graph toy.json").stdout).toMatch(/^digraph \{.*label="number", peripheries=2.*\}\n$/s);
  });
});

test("a Markdown fence may name any shipped language", () => {
  const text = "```rust\nfn\n```\n";
  file("fence.md", text);
  expect(roles("tokens fence.md", "")).toContain("definitionKeyword");
  expect(roles("tokens - --language markdown", text)).toContain("definitionKeyword");
});
