import { readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import { parseFragment, serialize } from "parse5";
import rehypeStringify from "rehype-stringify";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { describe, expect, test } from "vitest";
import { tokenizer as json } from "../../src/languages/generated/json.js";
import markdownItRelex, { loadFences, type MarkdownItRelexOptions } from "../../src/markdown-it/index.js";
import rehypeRelex, { type RehypeRelexOptions } from "../../src/rehype/index.js";
import { textmate } from "../../src/textmate/index.js";
import { pairThemes, readTheme } from "../../src/themes/index.js";
import { codeOf, readmes } from "./readmes.js";

const plainRehype = () => unified().use(remarkParse).use(remarkRehype).use(rehypeStringify);
const rehype = (options: RehypeRelexOptions) => plainRehype().use(rehypeRelex, options);
const hosts = {
  rehype: async (text: string, options: RehypeRelexOptions = {}) => String(await rehype(options).process(text)),
  "markdown-it": async (text: string, options: MarkdownItRelexOptions = {}) => {
    const md = new MarkdownIt().use(markdownItRelex, options);
    await loadFences(md, text);
    return md.render(text).trimEnd();
  },
};
const fence = (info: string, code: string) => `~~~~ ${info}\n${code}\n~~~~\n`;
const toy = textmate({ scopeName: "source.toy", patterns: [{ match: "a", name: "comment" }] });
const theme = readTheme({
  tokenColors: [{ scope: "comment", settings: { foreground: "#112233", fontStyle: "italic" } }],
});

describe.each(Object.entries(hosts))("%s", (_, run) => {
  test.each(["json {1,3-99999999999}", "json{1,3-4}", `JSON title="{2}" {1, 3,4}`])("marks lines: %s", async (info) => {
    const html = await run(fence(info, "1\n2\n\n4"), { lineNumbers: true });
    expect(html).toMatch(/^<pre class="relex"><code class="language-json">/i);
    expect(html.match(/(?<=<span class="line)[^>]*/g)).toEqual(
      [1, 2, 3, 4].map((line) => `${line === 2 ? "" : " marked"}" data-line="${line}"`),
    );
    expect(codeOf(html)).toEqual(["1\n2\n\n4\n"]);
  });

  test.each(["", "nosuch {1}", "constructor", '"><b>'])("leaves the language %j plain", async (info) => {
    const html = await run(fence(info, "<b> 1"));
    expect(html).not.toContain("<span");
    expect(codeOf(html)).toEqual(["<b> 1\n"]);
  });

  test.each(["return 1;", "<?php return 1; ?><p>"])("starts PHP in code: %s", async (code) => {
    expect(await run(fence("php", code))).toContain('<span class="tok-keyword">return</span>');
  });

  test("loads the languages of fences within fences", async () => {
    const html = await run(fence("md", "```rust\nfn\n```") + fence("md", "```go\nfunc\n```"));
    expect(html.match(/(?<=tok-keyword[^>]*>)\w+/g)).toEqual(["fn", "func"]);
  });

  test("takes TextMate tokenizers, names and themes", async () => {
    expect(await run(fence("toy", "ab"), { languages: [toy], theme })).toBe(
      `<pre style="${theme.css}"><code class="language-toy"><span style="color:#112233;font-style:italic">a</span>b\n</code></pre>`,
    );
    expect(await run(fence("js", "a"), { languages: { javascript: toy } })).toContain("tok-comment");
  });

  test("refuses bad options", async () => {
    await expect(run("", { languages: ["js" as any] })).rejects.toThrow("languages[0] is no tokenizer");
    await expect(run("", { theme: "nord" as any })).rejects.toThrow("readTheme");
  });
});

test("rehype is synchronous when it has nothing to load", () => {
  const text = fence("json", "1") + fence("nosuch", "1");
  expect(String(rehype({ languages: [json] }).processSync(text))).toContain("tok-number");
  expect(String(rehype({ load: false }).processSync(text))).not.toContain("tok-number");
});

test("markdown-it keeps its earlier highlighter for unknown languages", () => {
  const md = new MarkdownIt({ highlight: () => "other" }).use(markdownItRelex, { languages: [json] });
  expect(codeOf(md.render(fence("json", "1") + fence("nosuch", "1")))).toEqual(["1\n", "other"]);
});

test("on the READMEs of the dev dependencies, the code is unchanged and the hosts agree", async () => {
  const blocks = readmes().flatMap((file) => new MarkdownIt().parse(readFileSync(file, "utf8"), {}));
  const fences = blocks.filter(({ type }) => type === "fence");
  const text = fences.map(({ markup, info, content }) => `${markup}${info}\n${content}${markup}\n`).join("");
  for (const options of [{}, { lines: true, theme: pairThemes(theme, theme) }]) {
    const [one, other] = await Promise.all(Object.values(hosts).map((run) => run(text, options)));
    expect(codeOf(one)).toEqual(fences.map(({ content }) => content));
    expect(codeOf(other)).toEqual(codeOf(one));
    expect(one.match(/<pre /g)!.length).toBeGreaterThan(fences.length / 2);
    // Without lines, only toHtml lets a span cross a line end.
    if (options.lines) expect(serialize(parseFragment(one))).toBe(serialize(parseFragment(other)));
  }
});
