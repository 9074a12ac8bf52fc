import { markdown } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { relexLanguage } from "../../src/codemirror/index.js";
import { addSpan, counting, expectSpans, freshSpans, highlighted, lines, parsed, treeOf } from "./support.js";

const { tokenizer, during } = counting();
const language = relexLanguage(tokenizer);
const create = (doc) => EditorState.create({ doc, extensions: markdown({ codeLanguages: () => language }) });
const fence = (code, prefix = "") => `~~~toy\n${code}~~~`.replace(/^/gm, prefix) + "\n\n";

/** Compares each fence with a fresh run over its code, which Markdown's own tree marks. Gives the number of fences. */
function expectFences(state) {
  const tree = treeOf(state);
  let fences = 0;
  tree.iterate({
    enter({ name, node }) {
      if (name !== "FencedCode" || !node.getChild("CodeInfo")) return;
      const ranges = node.getChildren("CodeText");
      const spans = freshSpans(ranges.map(({ from, to }) => state.sliceDoc(from, to)).join(""));
      let start = 0;
      for (const { from, to } of ranges) {
        const expected = [];
        for (const span of spans) {
          const [a, b] = [Math.max(span.from - start + from, from), Math.min(span.to - start + from, to)];
          if (a < b) addSpan(expected, a, b, span.role);
        }
        expectSpans(highlighted(tree, from, to), expected);
        start += to - from;
      }
      fences++;
    },
  });
  return fences;
}

describe("inside Markdown", () => {
  const doc = `Intro\n\n${fence(lines(40))}${fence(`"a\n\\n b"\n${lines(40)}`, "> ")}- item\n\n${fence(lines(3), "  ")}`;

  it("highlights plain, quoted and indented fences", () => {
    const state = parsed(create(doc));
    expect(expectFences(state)).toBe(3);
    expect(language.isActiveAt(state, 2)).toBe(false);
    expect(language.isActiveAt(state, doc.indexOf("> let") + 4)).toBe(true);
  });

  it("stays right under random edits", () => {
    const insert = fc.constantFrom("", '"', "/*", "*/", "a", "\n", "\n> ", "> ", "\n~~~\n", "\n~~~toy\n");
    const edit = fc.tuple(fc.integer({ min: 0, max: 1e5 }), fc.constantFrom(0, 0, 1, 2, 60), insert);
    const property = fc.property(
      fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { maxLength: 6 }),
      (steps) => {
        let state = parsed(create(doc));
        for (const edits of steps) {
          const { length } = state.doc;
          const changes = edits.map(([at, remove, insert]) => {
            return { from: at % length, to: Math.min((at % length) + remove, length), insert };
          });
          state = state.update({ changes }).state;
          expectFences(state);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 100 });
  }, 60_000);

  it.each(["", "> "])("rescans little of a long fence with the prefix %j", (prefix) => {
    let state = parsed(create(`Intro\n\n${fence(lines(300), prefix)}`));
    const from = state.doc.line(150).from + 7;
    const { read } = during(() => treeOf((state = state.update({ changes: { from, insert: "x" } }).state)));
    expect(read).toBeGreaterThan(0);
    expect(read).toBeLessThan(512);
    expect(expectFences(state)).toBe(1);
  });

  it("places tokens after a gap too wide for a buffer's offsets", () => {
    const input = `??let "a${"?".repeat(70_000)}\\nb" 12 if`;
    const ranges = [
      { from: 2, to: 8 },
      { from: 70_008, to: input.length },
    ];
    expect(highlighted(language.parser.parse(input, [], ranges))).toEqual([
      { from: 0, to: 3, role: "keyword" },
      { from: 4, to: 70_006, role: "string" },
      { from: 70_006, to: 70_008, role: "escape" },
      { from: 70_008, to: 70_010, role: "string" },
      { from: 70_011, to: 70_013, role: "number" },
      { from: 70_014, to: 70_016, role: "keyword" },
    ]);
  });
});
