import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { codeOf, readmes } from "./render/readmes.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(path.join(tmpdir(), "relex-package-"));
const repository = path.join(scratch, "repository");

// An install from git runs the install scripts of the dev dependencies, and one of them would report to its makers.
const env = { ...process.env, IBM_TELEMETRY_DISABLED: "true" };

async function run(cwd: string, command: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function projectWith(name: string, specifier: string) {
  const project = path.join(scratch, name);
  mkdirSync(project);
  writeFileSync(path.join(project, "package.json"), '{ "private": true, "type": "module" }');
  await run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  return project;
}

async function runModule(project: string, source: string) {
  return JSON.parse(await run(project, process.execPath, "--input-type=module", "--eval", source));
}

async function expectToWorkAlone(project: string) {
  expect(readdirSync(path.join(project, "node_modules")).filter((name) => /codemirror|lezer/.test(name))).toEqual([]);
  const source = `
    import { compile } from "relex";
    import { loadLanguage } from "relex/languages";
    import { grammar, tokenizer } from "relex/languages/javascript";
    const roles = (tokenizer, text) => [...tokenizer.tokenize(text).tokens()].map((token) => token.role.split(".")[0]);
    const json = await loadLanguage("data.JSON");
    console.log(JSON.stringify([roles(tokenizer, "1 /a/"), roles(compile(grammar), "1 /a/"), roles(json, "12")]));`;
  const division = [
    "number",
    "whitespace",
    expect.stringMatching(/operator/i),
    "variableName",
    expect.stringMatching(/operator/i),
  ];
  expect(await runModule(project, source)).toEqual([division, division, [expect.stringMatching(/number|integer/)]]);
}

// The working tree as a repository of its own: what is tested is what is on disk, less everything git ignores.
beforeAll(async () => {
  const files = await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((file) => file && existsSync(path.join(root, file)))) {
    cpSync(path.join(root, file), path.join(repository, file));
  }
  const settings = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(repository, "git", ...settings, "commit", "--message", "Snapshot");
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("the tarball", () => {
  let project: string;
  let tarball: string;

  beforeAll(async () => {
    symlinkSync(path.join(root, "node_modules"), path.join(repository, "node_modules"), "junction");
    await run(repository, "npm", "pack");
    tarball = path.join(
      repository,
      readdirSync(repository).find((file) => file.endsWith(".tgz"))!,
    );
    project = await projectWith("from-tarball", tarball);
  });

  test("works without CodeMirror", () => expectToWorkAlone(project));

  test("holds the build, the licence and the README, and nothing else", () => {
    const files = readdirSync(path.join(project, "node_modules/relex")).sort();
    expect(files).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
  });

  test("has declarations that pass a strict check", async () => {
    const source = `
      import { compile } from "relex";
      import { loadLanguage } from "relex/languages";
      import { grammar, tokenizer } from "relex/languages/json";
      export const role: string | undefined = compile(grammar).tokenize("1").tokenAt(0)?.role;
      export const loaded: typeof tokenizer | undefined = await loadLanguage("json");
      // @ts-expect-error A number is no text.
      tokenizer.tokenize(1);`;
    writeFileSync(path.join(project, "use.ts"), source);
    const tsc = path.join(root, "node_modules/typescript/bin/tsc");
    expect(await run(project, process.execPath, tsc, "--strict", "--noEmit", "--module", "nodenext", "use.ts")).toBe(
      "",
    );
  });

  const tool = (name: string) => path.join(root, "node_modules/.bin", name);

  test("passes publint", async () => {
    expect(await run(project, tool("publint"), "run", tarball, "--strict")).toContain("All good");
  });

  test("passes Are The Types Wrong as an ES-module package", async () => {
    // It passes over a wildcard entry, so one language stands for all. Stylesheets and the schema have no types.
    const entries = [
      "--include-entrypoints",
      "languages/json",
      "--exclude-entrypoints",
      "render/light.css",
      "render/dark.css",
      "grammar.schema.json",
    ];
    const report = await run(
      project,
      tool("attw"),
      tarball,
      "--profile",
      "esm-only",
      "--no-definitely-typed",
      ...entries,
    );
    expect(report).toContain("relex/languages/json");
  });

  test("installs the command", async () => {
    const relex = (line: string) => run(project, path.join(project, "node_modules/.bin/relex"), ...line.split(" "));
    writeFileSync(path.join(project, "A.PY"), "\ufeff'é'\r\n", "utf16le");
    writeFileSync(path.join(project, "toy.json"), '{ "rules": [{ "match": "é", "role": "atom" }] }');
    expect(await relex("--version")).toMatch(/^\d+\.\d+\.\d+/);
    expect(await relex("languages")).toMatch(/^python .*\*\.py/m);
    expect(await relex("highlight A.PY --color always")).toMatch(/^\x1b\[\d+m'é'\x1b\[0m\n$/);
    expect(await relex("highlight A.PY --format html")).toContain(`<span class="tok-string">'é'</span>`);
    expect(await relex("check toy.json")).toContain("ok");
    expect(await relex("graph toy.json")).toContain('label="atom"');
    await relex("compile toy.json -o toy.relex");
    expect(await relex("tokens A.PY --grammar toy.relex")).toContain('{"role":"atom","text":"é","from":1,"to":2,');
    await relex("compile toy.json -o toy.js");
    const source =
      'import { tokenizer } from "./toy.js"; console.log(JSON.stringify(tokenizer.tokenize("é").tokenAt(0)));';
    expect(await runModule(project, source)).toMatchObject({ role: "atom" });
    await expect(relex("check A.PY")).rejects.toMatchObject({
      cause: { code: 1, stderr: expect.stringContaining("A.PY:1:1") },
    });
  });

  test("a Vite app builds, and what it builds runs", async () => {
    const app = path.join(project, "app");
    mkdirSync(app);
    writeFileSync(path.join(app, "index.html"), '<script type="module" src="./main.js"></script>');
    writeFileSync(path.join(app, "vite.config.js"), "export default { build: { modulePreload: false } };");
    const source = `
      import { compile } from "relex";
      import { loadLanguage } from "relex/languages";
      import { toHtml } from "relex/render";
      import "relex/render/dark.css";
      const own = compile({ rules: [{ match: /\\d+/, role: "atom" }] });
      loadLanguage("json").then((json) => {
        console.log(JSON.stringify([own, json].map((tokenizer) => toHtml(tokenizer.tokenize("1"), "1"))));
      });`;
    writeFileSync(path.join(app, "main.js"), source);
    await run(app, tool("vite"), "build");
    const page = readFileSync(path.join(app, "dist/index.html"), "utf8");
    const [script, styles] = [/assets\/[^"]+\.js/, /assets\/[^"]+\.css/].map((link) => link.exec(page)![0]);
    expect(readFileSync(path.join(app, "dist", styles), "utf8")).toContain(".tok-keyword");
    expect(await runModule(app, `import "./dist/${script}";`)).toEqual([
      '<span class="tok-atom">1</span>',
      '<span class="tok-number">1</span>',
    ]);
  });

  test("the Markdown plugins run in their hosts, on READMEs of the dev dependencies", async () => {
    // Parsing prose is slow, and test/render/plugins.test.ts has the fences of them all.
    const files = readmes().filter((file) =>
      /markdown-it|remark|rehype|unified|moo|json5/.test(path.basename(path.dirname(file))),
    );
    const host = (name: string) => JSON.stringify(pathToFileURL(createRequire(import.meta.url).resolve(name)));
    const source = `
      import { readFileSync } from "node:fs";
      import markdownItRelex, { loadFences } from "relex/markdown-it";
      import rehypeRelex from "relex/rehype";
      import MarkdownIt from ${host("markdown-it")};
      import stringify from ${host("rehype-stringify")};
      import parse from ${host("remark-parse")};
      import toHast from ${host("remark-rehype")};
      import { unified } from ${host("unified")};
      const text = ${JSON.stringify(files)}.map((file) => readFileSync(file, "utf8")).join("\\n\\n");
      const md = new MarkdownIt().use(markdownItRelex);
      await loadFences(md, text);
      const rehype = async (...plugins) =>
        String(await unified().use(parse).use(toHast).use(plugins).use(stringify).process(text));
      console.log(JSON.stringify([[md.render(text), new MarkdownIt().render(text)], [await rehype(rehypeRelex), await rehype()]]));`;
    for (const [coloured, plain] of await runModule(project, source)) {
      expect(coloured.split('<pre class="relex">').length).toBeGreaterThan(20);
      expect(codeOf(coloured)).toEqual(codeOf(plain));
    }
  });

  async function bundle(contents: string) {
    const { metafile, outputFiles } = await build({
      stdin: { contents, resolveDir: project },
      nodePaths: [path.join(root, "node_modules")],
      bundle: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    return { code: outputFiles[0].text, files: Object.keys(Object.values(metafile.outputs)[0].inputs) };
  }

  test("a page with a shipped language pays for neither the compiler nor the grammar", async () => {
    const page = await bundle(
      'export { tokenizer } from "relex/languages/javascript"; export * from "relex/codemirror";',
    );
    const compiler = await bundle('export { compile } from "relex"; export * from "relex/languages/javascript";');
    expect(page.files).toContainEqual(expect.stringContaining("generated/javascript.js"));
    for (const part of ["RegExpParser", "function minimize(", "shippedGrammar("]) {
      expect([page.code.includes(part), compiler.code.includes(part)], part).toEqual([false, true]);
    }
  });

  test("a language and the renderer are few modules, and every class is in one module", () => {
    const dist = path.join(project, "node_modules/relex/dist");
    const opened = new Set(
      ["languages/generated/javascript.js", "render/index.js"].map((file) => path.join(dist, file)),
    );
    for (const file of opened) {
      for (const [, imported] of readFileSync(file, "utf8").matchAll(/^(?:im|ex)port .*from "(.*)";$/gm)) {
        opened.add(path.resolve(path.dirname(file), imported));
      }
    }
    expect(opened.size).toBeGreaterThan(2);
    expect(opened.size).toBeLessThanOrEqual(4);

    const modules = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
    for (const name of ["Tokenizer", "TableTokenizer", "TokenTree", "GrammarError", "LoadError"]) {
      const definition = new RegExp(`\\bclass ${name}\\b|\\b${name} = class\\b`);
      const homes = modules.filter((file) => definition.test(readFileSync(path.join(dist, file), "utf8")));
      expect(homes, name).toHaveLength(1);
    }
  });

  test("relex/codemirror works once the peers are there", async () => {
    const { code } = await bundle(`
      import { ensureSyntaxTree } from "@codemirror/language";
      import { EditorState } from "@codemirror/state";
      import { classHighlighter, highlightTree } from "@lezer/highlight";
      import { relex } from "relex/codemirror";
      import { tokenizer } from "relex/languages/javascript";
      const state = EditorState.create({ doc: "/**/ 1", extensions: relex(tokenizer) });
      const spans = [];
      highlightTree(ensureSyntaxTree(state, 6, 1e5), classHighlighter, (...span) => spans.push(span));
      console.log(JSON.stringify(spans));`);
    writeFileSync(path.join(project, "editor.js"), code);
    expect(await runModule(project, 'import "./editor.js";')).toEqual([
      [0, 4, "tok-comment"],
      [5, 6, "tok-number"],
    ]);
  });
});

// It installs every dev dependency again, so it runs only when asked, as .ci/run does.
test.runIf(process.env.RELEX_GIT_INSTALL)(
  "an install from git builds itself and works without CodeMirror",
  { timeout: 600_000 },
  async () => {
    await expectToWorkAlone(await projectWith("from-git", `git+${pathToFileURL(repository)}`));
  },
);
