import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { loadLanguage } from "../../src/languages/index.js";
import { marks } from "../../src/structure/marks.js";
import { bracketDepths, counterpart, openAt, partner } from "../../src/structure/pairs.js";
import { Branch } from "../../src/tree/node.js";
import { runs } from "../support/fuzz.js";
import { textOf } from "../support/grammars.js";
import { TINY, withShape } from "../support/law.js";

const codeOf = (tokenizer, text, tokens = tokenizer.tokenize(text)) => ({
  tokenizer,
  tokens,
  doc: Text.of(text.split("\n")),
});

const words = compile({
  editor: {
    blocks: [
      { open: ["if", "do"], middle: ["else"], close: "end", role: "controlKeyword" },
      { open: ["repeat"], close: "until" },
    ],
  },
  rules: [
    { words: ["if", "do", "else", "end", "repeat", "until"], role: "controlKeyword" },
    { match: "x if", rules: [{ match: "if", role: "keyword" }] },
    { match: /[a-z]+/, role: "variableName" },
    { match: /"[^"\n]*"?/, role: "string" },
  ],
});

/** Partners by one stack for each key, and depths by counting what is on the brackets' stacks. */
function walk(all) {
  const stacks = new Map();
  const partners = new Map();
  const depths = [];
  let depth = 0;
  for (const mark of all) {
    if (!stacks.has(mark.key)) stacks.set(mark.key, []);
    const open = mark.side < 0 ? stacks.get(mark.key).pop() : undefined;
    if (mark.side > 0) stacks.get(mark.key).push(mark);
    if (open) partners.set(open, mark).set(mark, open);
    if (mark.type === "bracket" && (open || mark.side > 0)) depths.push([mark.at, open ? --depth : depth++]);
  }
  return { partners, depths };
}

test.each([
  ["words", [...'()[]{}" \n', "if ", "x if ", "do ", "else ", "end ", "repeat ", "until "]],
  ["javascript", [..."()[]{}`'/ \na", "${", "/*", "*/"]],
  ["tsx", [..."(){}<>/ \n", "<a>", "</a>", "<b ", "/>", "<>", "</>", "c={", "f<T>("]],
  ["html", [..."<>/ '{}", "<a>", "</a>", "<li>", "<br", "<b ", "/>", "</b>", "<script>", "</script>", "c="]],
  ["xml", [..."<>/ '", "<a>", "</a>", "<b ", "/>", "</b>", "<!--"]],
])("in %s, partners and depths are those of a plain walk after any edits", async (name, pieces) => {
  const tokenizer = withShape(name === "words" ? words : await loadLanguage(name), TINY);
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 0, 1, 3), textOf(pieces, 2), fc.noBias(fc.nat()));
  let paired = 0;
  const start = fc.array(fc.constantFrom(...pieces), { minLength: 30, maxLength: 80 });
  const property = fc.property(start, fc.array(edit, { minLength: 4, maxLength: 8 }), (parts, edits) => {
    let text = parts.join("");
    let tokens = tokenizer.tokenize(text);
    for (const [at, remove, insert, stop] of edits) {
      const from = at % (text.length + 1);
      const to = Math.min(from + remove, text.length);
      text = text.slice(0, from) + insert + text.slice(to);
      const upTo = stop % 4 === 0 ? stop % (text.length + 1) : undefined;
      tokens = tokenizer.retokenize(tokens, [{ from, to, insertLength: insert.length }], text, { upTo });
      const code = codeOf(tokenizer, text, tokens);
      // A fresh tree has no summaries that could be stale.
      const all = marks(codeOf(tokenizer, text), 0, text.length).filter(({ at }) => at < tokens.validTo);
      const { partners, depths } = walk(all.sort((a, b) => a.at - b.at));
      paired += partners.size;
      const ends = all.filter(({ side }) => side !== 0);
      expect(ends.map((mark) => counterpart(code, mark))).toEqual(ends.map((mark) => partners.get(mark)));
      expect([...bracketDepths(code, from, text.length)]).toEqual(depths.filter(([at]) => at >= from));
    }
  });
  fc.assert(property, runs(40));
  expect(paired).toBeGreaterThan(500);
});

test("block words are told by their role", () => {
  const code = codeOf(words, 'if a "end" x if b else end');
  const found = marks(code, 0, 100);
  expect(found.map(({ from, side }) => [from, side])).toEqual([
    [0, 1],
    [18, 0],
    [23, -1],
  ]);
  expect(found.map((mark) => partner(code, mark).from)).toEqual([23, 23, 0]);
});

test.each([
  ["javascript", "‸{ f(a, [b]); "],
  ["javascript", "‸[ { f( }, "],
  ["html", "‸<div><ul><li>a<li>b</ul><br><i/>"],
  ["markdown", "```js\n{\n```\n```js\n"],
  ["shell", "‸if a; then case b in c) d;; esac; "],
])("what is open at the end of %s %j", async (name, marked) => {
  const text = marked.replace("‸", "");
  expect(openAt(codeOf(await loadLanguage(name), text), text.length)?.from ?? -1).toBe(marked.indexOf("‸"));
});

test("after a keystroke, a partner 5 MB away takes a few leaves and a path or two", async () => {
  const tokenizer = await loadLanguage("javascript");
  let text = `{\n${"  if (a[1]) { b(`${c}`, 'd'); }\n".repeat(160_000)}}`;
  let code = codeOf(tokenizer, text);
  const far = () => partner(code, marks(code, 0, 1)[0]).from;
  expect(far()).toBe(text.length - 1);

  const middle = text.indexOf("a[", 2_500_000);
  text = `${text.slice(0, middle)}x${text.slice(middle)}`;
  code = codeOf(
    tokenizer,
    text,
    tokenizer.retokenize(code.tokens, [{ from: middle, to: middle, insertLength: 1 }], text),
  );
  let visited = 0;
  let leavesRead = 0;
  const watch = (node) => {
    let { summary } = node;
    let seen = 0;
    Object.defineProperty(node, "summary", {
      get: () => ((visited += 1 - seen), (seen = 1), summary),
      set: (value) => (summary = value),
    });
    if (node instanceof Branch) node.children.forEach(watch);
  };
  watch(code.tokens.root);
  const { doc } = code;
  code.doc = Object.assign(Object.create(doc), {
    sliceString: (from, to) => (leavesRead++, doc.sliceString(from, to)),
  });
  expect(far()).toBe(text.length - 1);
  expect(leavesRead).toBeLessThanOrEqual(5);
  expect(visited).toBeGreaterThan(0);
  expect(visited).toBeLessThan(3 * 24 * code.tokens.root.height);
});
