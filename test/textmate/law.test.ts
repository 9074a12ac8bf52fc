import { EditorState } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import javascript from "@shikijs/langs/javascript";
import markdown from "@shikijs/langs/markdown";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { firstDifference, oracleOf } from "../../conformance/textmate-oracle.js";
import { relexLanguage } from "../../src/codemirror/index.js";
import { tokenizeChunks } from "../../src/index.js";
import { textmate } from "../../src/textmate/index.js";
import { LineScanner } from "../../src/textmate/line.js";
import { expectSpans, highlighted, treeOf } from "../codemirror/support.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { textOf } from "../support/grammars.js";
import { checkSteps, edit, steps, TINY } from "../support/law.js";
import { BREAKS, scopesOf, toy, TOY_PIECES, TOY_TEXT } from "./support.js";

const SUBJECTS = [
  { name: "a toy", grammars: [toy], sample: TOY_TEXT, pieces: TOY_PIECES, count: 60 },
  {
    name: "JavaScript in Markdown",
    grammars: [...javascript, ...markdown],
    sample: "# A\n\n> *b* `c`\n> - d\n\n```js\nlet e = f(`g${1}\n`, /h/); /* i\n*/\n```\n\n1. j\n   k\n",
    pieces: [..."`*>-(){}/\"' a\n\r", "\r\n", "```", "\n```js\n", "${", "/*", "    "],
    count: 12,
  },
];

describe.each(SUBJECTS)("$name", { timeout: FUZZ_TIMEOUT }, ({ grammars, sample, pieces, count }) => {
  const tokenizer = textmate(grammars);
  const tiny = Object.assign(textmate(grammars), { shape: TINY });
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(3), textOf(pieces, 3)), { minLength: 3 });
  const changeOf = ([at, remove, insert], length) => {
    const from = at % (length + 1);
    return { from, to: Math.min(length, from + remove), insert };
  };

  describe.each(Object.entries(BREAKS))("with %s", (_, lineBreak) => {
    const text = sample.repeat(3).replaceAll("\n", lineBreak);

    test("keeps the law under edits and upTo", () => {
      const property = fc.property(steps(pieces), fc.boolean(), (session, small) =>
        small ? checkSteps(tiny, text, session, TINY) : checkSteps(tokenizer, text, session),
      );
      fc.assert(property, runs(count));
    });

    test("has the scopes of a fresh run after edits, and those are vscode-textmate's", async () => {
      const oracle = await oracleOf(grammars);
      const property = fc.property(changes, (list) => {
        let now = { text, tree: tiny.tokenize(text) };
        for (const one of list) now = edit(tiny, now.tree, now.text, changeOf(one, now.text.length));
        expect(scopesOf(tiny, now.text, now.tree)).toEqual(scopesOf(tokenizer, now.text));
        expect(firstDifference(tokenizer, oracle, now.text.toWellFormed())).toBeUndefined();
      });
      fc.assert(property, runs(count / 2));
    });

    test("gives the same tokens in a stream", () => {
      const plain = (tokens) => Array.from(tokens, ({ role, outer, from, to }) => `${from}-${to} ${role} ${outer}`);
      const property = fc.property(textOf(pieces, 10), fc.integer({ min: 1, max: 40 }), (more, size) => {
        const whole = more + text + more;
        const chunks = whole.match(new RegExp(`[^]{1,${size}}`, "g"));
        expect(plain(tokenizeChunks(tokenizer, chunks))).toEqual(plain(tokenizer.tokenize(whole).tokens()));
      });
      fc.assert(property, runs(count / 2));
    });

    test("keeps the law in CodeMirror", () => {
      const language = relexLanguage(tokenizer);
      const spans = (tree, to) => highlighted(tree, 0, to, classHighlighter);
      const property = fc.property(changes, (list) => {
        let state = EditorState.create({ doc: text.repeat(20), extensions: language });
        for (const one of list) {
          state = state.update({ changes: changeOf(one, state.doc.length) }).state;
          const upTo = one[1] === 0 ? state.doc.length : (one[0] * 7) % state.doc.length;
          expectSpans(spans(treeOf(state, upTo), upTo), spans(language.parser.parse(state.doc.toString()), upTo));
        }
        expect(spans(treeOf(state), state.doc.length).length).toBeGreaterThan(0);
      });
      fc.assert(property, runs(count / 12));
    });
  });
});

test.each(Object.entries(BREAKS))("a typed letter rescans only its line, with %s", (_, lineBreak) => {
  const tokenizer = textmate(javascript);
  const text = "function f(a) {\n  /* b\n  c */\n  return `d${a}\ne` + g;\n}\n".repeat(200).replaceAll("\n", lineBreak);
  const tree = tokenizer.tokenize(text);
  const scan = vi.spyOn(LineScanner.prototype, "scan");
  for (const place of ["a)", "b", "c */", "d$", "` +", "g;"]) {
    const at = text.indexOf(place, text.length / 2);
    scan.mockClear();
    tokenizer.retokenize(tree, [{ from: at, to: at, insertLength: 1 }], `${text.slice(0, at)}x${text.slice(at)}`);
    expect(scan, place).toHaveBeenCalledTimes(1);
  }
  scan.mockRestore();
});
