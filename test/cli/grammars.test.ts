import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { file, relex } from "./support.js";

const lines = (...rows: string[]) => rows.join("\n");
const toy = file(
  "toy.json",
  JSON.stringify({
    rules: [{ name: "digits", match: { source: "\\d+" }, role: "number" }, { include: "more" }],
    modes: { more: [{ name: "note", match: { source: ";.*" }, role: "comment" }] },
  }),
);

describe("relex check", () => {
  const faulty = [{ match: "a", push: "nowhere" }, { match: { source: "(" } }, { match: "b", rules: [{ rol: "x" }] }];

  test("reports every error of every file, in the order of the text", () => {
    const rules = faulty.map((rule) => JSON.stringify(rule)).join(",\n");
    file("bad.json", lines('{ "nam": "x", "languages": ["jsno", { "rules": [7] }], "rules": [', rules, "] }"));
    const { status, stdout, stderr } = relex(`check bad.json missing.json ${toy}`);
    expect(stderr.match(/(?<=^relex: bad.json:)\d+/gm)).toEqual(["1", "1", "1", "2", "3", "4"]);
    expect(stderr).toMatch(/cannot read missing.json.*2 of 3 grammars failed/s);
    expect(stdout).toMatch(/^toy.json: ok/);
    expect(status).toBe(1);
  });

  test("reports every error of a module", () => {
    file("bad.mjs", `export default ${JSON.stringify({ rules: faulty })}`);
    expect(
      relex("check bad.mjs")
        .stderr.match(/rule [\d.]+/g)!
        .sort(),
    ).toEqual(["rule 1", "rule 2", "rule 3.1"]);
  });

  test("a host may be a shipped language's name", () => {
    const input = JSON.stringify({ host: "json", rules: [{ match: "@", role: "meta" }] });
    expect(relex("check -", { input })).toMatchObject({ status: 0, stderr: "" });
  });

  test("lists names", () => {
    const { stdout } = relex(`check --names ${toy} json`);
    expect(stdout).toContain(
      lines("  mode main", "    digits", "    more (include)", "  mode more", "    note", "json: ok"),
    );
    expect(stdout).toMatch(/json: ok.*\n {2}mode main\n {4}\w/);
    relex(`compile ${toy} -o toy.relex`);
    expect(relex("check --names toy.relex").stdout).toContain("mode more");
  });

  test("says how to load TypeScript", () => {
    const { status, stderr } = relex(["check", file("toy.ts", "enum A {}\nexport default { rules: [] };")]);
    expect(stderr).toContain('NODE_OPTIONS="--import tsx"');
    expect(status).toBe(1);
  });
});

describe("relex test", () => {
  test("runs a folder, whose name may give the language", () => {
    const folder = fileURLToPath(new URL("../languages/cases/json", import.meta.url));
    expect(relex(["test", folder])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^[1-9]\d* cases passed, 0 failed\n$/),
    });
  });

  test("reports each fault with its place, and goes on after a broken file", () => {
    file("cases/a.txt", lines("1", "  ^ number"));
    file("cases/b.txt", lines("=== good", "1", "^ number", "=== bad", "x 1", "# ^ atom", "; c"));
    expect(relex(`test cases -g ${toy}`)).toMatchObject({
      status: 1,
      stderr: "relex: cases/a.txt:2:3: a caret has no character above it\n",
      stdout: lines(
        "cases/b.txt:5:3: bad: number, not atom, in: x 1",
        "cases/b.txt:7:1: bad: comment, not code, in: ; c",
        "1 case passed, 1 failed\n",
      ),
    });
  });

  test("tries CRLF too", () => {
    file("ends.json", JSON.stringify({ rules: [{ match: { source: "a(?=\\n)" }, role: "atom" }] }));
    const input = lines("a", "^ atom", "");
    expect(relex("test -g ends.json", { input })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("(with CRLF)"),
    });
    expect(relex("test -g ends.json --no-crlf", { input }).status).toBe(0);
    expect(relex("test", { input }).status).toBe(2);
  });
});

test.each(["{ grammar: GRAMMAR }", "{ other: 1 + 1, grammar: GRAMMAR }", "{ default: GRAMMAR }", "GRAMMAR"])(
  "a CommonJS module may export %s",
  (exported) => {
    file("common.cjs", `module.exports = ${exported.replace("GRAMMAR", '{ rules: [{ match: "a", role: "atom" }] }')};`);
    expect(relex("tokens -g common.cjs", { input: "a" }).stdout).toContain('"role":"atom"');
  },
);

describe("relex compile", () => {
  const embedding = (name: string, embed: string, language: unknown) => ({
    name,
    languages: [language],
    rules: [{ match: "<", role: "meta", push: "in", embed }],
    modes: { in: [{ match: ">", role: "meta", pop: true }] },
  });
  const ownJson = { name: "json", rules: [{ match: "1", role: "atom" }] };

  test.each([
    ["a language", embedding("outer", "json", "json"), ["json"]],
    ["a language further in", embedding("outer", "inner", embedding("inner", "json", "json")), ["json"]],
    ["a host", { host: "jinja", rules: [{ match: "@", role: "meta" }] }, ["jinja"]],
    ["nothing for a grammar that only has a shipped name", embedding("outer", "json", ownJson), []],
  ])("imports %s", (_, grammar, imported) => {
    const source = file("embeds.json", JSON.stringify(grammar));
    const { stdout } = relex(`compile ${source} -f module`);
    expect(stdout.match(/(?<="relex\/languages\/)\w+/g) ?? []).toEqual(imported);
    expect(stdout.length).toBeLessThan(3000);
    expect(relex(`compile ${file("embeds.mjs", stdout)}`).bytes).toEqual(relex(`compile ${source}`).bytes);
  });

  test("imports a shipped template that has another host", () => {
    const imports = ["jinja", "json"].map((name) => `import { tokenizer as ${name} } from "relex/languages/${name}";`);
    const source = file("hosted.mjs", lines(...imports, "export default jinja.withHost(json);"));
    const { stdout } = relex(`compile ${source} -f module`);
    expect(stdout.length).toBeLessThan(400);
    expect(relex(`compile ${file("again.mjs", stdout)}`).bytes).toEqual(relex(`compile ${source}`).bytes);
  });
});
