import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { grammar, readTokens, sentences, tokenizer } from "../../src/prose/index.js";
import { runs } from "../support/fuzz.js";
import { textOf } from "../support/grammars.js";
import { assertSameTokens, checkEditLaw, edit } from "../support/law.js";
import { chunked, spell } from "../support/text.js";
import { sentenceCases, splits, whole } from "./cases.js";

const sample = [...Object.values(whole).flat(), ...splits, ...sentenceCases.map(([text]) => text)]
  .join(" ")
  .replaceAll("|", "");
const pieces = [..." \n.,:-/@'\"()?…。aZ1٣é\u0301😀", "\n\n", "http://", "www.", ".com", " pm", "2024", "Dr", "\ud83d"];

const tokensOf = (text: string) => [...readTokens(tokenizer.tokenize(text), text)];
const sentencesOf = (text: string, options?: object) =>
  [...sentences(tokenizer.tokenize(text), text, options)].map(({ from, to }) => text.slice(from, to));

describe("tokens", () => {
  test.each(Object.entries(whole).flatMap(([role, texts]) => texts.map((text) => [role, text])))(
    "%s %j",
    (role, text) => {
      expect(spell(tokenizer.tokenize(text), text)).toEqual([`${role}:${text}`]);
      expect(tokensOf(`(${text}), so`)[1]).toMatchObject({ role, text });
    },
  );

  test.each(splits)("%s", (marked) => {
    expect(tokensOf(marked.replaceAll("|", "")).map(({ text }) => text)).toEqual(marked.split(/[| ]/));
  });

  test("the shipped tables are those of the grammar", () => {
    assertSameTokens([...tokenizer.tokenize(sample).tokens()], [...compile(grammar).tokenize(sample).tokens()]);
  });

  test("the edit law", () => checkEditLaw(tokenizer, sample, pieces));

  test("an edit anywhere rescans a few words", () => {
    const tree = tokenizer.tokenize(sample);
    for (let from = 0; from < sample.length; from += 23) {
      for (const insert of ['"', "(", "@", "http://"]) {
        const { changed } = edit(tokenizer, tree, sample, { from, to: from, insert }).tree;
        expect(changed.at(-1)!.to - changed[0].from).toBeLessThan(120);
      }
    }
  });

  test.each(["a.", "a-", "1,", "a@", "a@a.", "http://(", "www.", "A. ", ". (", "?”", "\n"])(
    "a run of %j is read a few times",
    (piece) => {
      const text = chunked(piece.repeat(10_000), 16);
      Array.from(sentences(tokenizer.tokenize(text), text));
      expect(text.read).toBeLessThan(text.length * 100);
    },
  );
});

describe("sentences", () => {
  test.each(sentenceCases)("%j", (marked, options) => {
    expect(sentencesOf(marked.replaceAll("|", ""), options)).toEqual(marked.split("|").map((part) => part.trim()));
  });

  test("every token is in one sentence, and a range gives those that overlap it", () => {
    const property = fc.property(textOf(pieces, 60), fc.nat(60), fc.nat(20), (text, from, length) => {
      const [tree, to] = [tokenizer.tokenize(text), from + length + 1];
      const all = [...sentences(tree, text)];
      expect(all.flatMap(({ tokens }) => tokens)).toEqual(tokensOf(text));
      expect([...sentences(tree, chunked(text, 3), { from, to })]).toEqual(
        all.filter((s) => s.to > from && s.from < to),
      );
    });
    fc.assert(property, runs(500));
  });

  test("a range reads only its paragraph", () => {
    const text = chunked("One here. Two here.\n\n".repeat(1000), 4);
    const tree = tokenizer.tokenize(text);
    text.read = 0;
    expect([...sentences(tree, text, { from: 2112, to: 2113 })]).toMatchObject([{ from: 2110, to: 2119 }]);
    expect(text.read).toBeLessThan(200);
  });

  test("bad arguments are named at once", () => {
    const tree = tokenizer.tokenize("a");
    expect(() => sentences(tree, "ab")).toThrow("The tree is of 1 characters, not 2");
    expect(() => sentences("a" as any, "a")).toThrow("Expected a token tree");
    expect(() => sentences(tree, "a", { abbreviations: "Dr" as any })).toThrow("abbreviations must be a list");
    expect(() => readTokens(tree, "a", { locale: "en_US" })).toThrow('Unknown locale "en_US"');
    expect(() => readTokens(tree, "a", { dateOrder: "DMY" as any })).toThrow("dateOrder must be one of");
  });
});

describe("beside Intl.Segmenter", () => {
  const segments = (text: string, granularity: "word" | "sentence") => [
    ...new Intl.Segmenter("en", { granularity }).segment(text),
  ];

  // It splits at hyphens and joins at points, so those are left out.
  test.each(["cs", "de", "es", "fr", "it", "pl", "pt-br", "ru", "tr"])(
    "the words of tsc's messages in %s",
    (language) => {
      const file = new URL(
        `../../node_modules/typescript/lib/${language}/diagnosticMessages.generated.json`,
        import.meta.url,
      );
      const messages = Object.values<string>(JSON.parse(readFileSync(file, "utf8")));
      const plain = messages.filter((text) => !/[-_\d@/]|[.:]\S|(?<!\p{L})\p{L}\./u.test(text));
      expect(plain.length).toBeGreaterThan(500);
      for (const text of plain) {
        const ours = tokensOf(text).flatMap(({ role, text }) => (role === "word" ? [text] : []));
        expect(ours).toEqual(
          segments(text, "word").flatMap(({ isWordLike, segment }) => (isWordLike ? [segment] : [])),
        );
      }
    },
  );

  test("sentences without abbreviations", () => {
    const sentence = fc
      .tuple(
        fc.constantFrom("Rain fell", "Мы ушли", "Ήρθε χθες", "यह घर है", "Pay 3.50, then go", "هذا بيت"),
        fc.constantFrom(..."..?!।؟۔።։。", "?!"),
        fc.constantFrom(["", ""], ["(", ")"], ['"', '"'], ["“", "”"]),
      )
      .map(([words, end, [open, close]]) => open + words + end + close);
    const property = fc.property(fc.array(sentence, { maxLength: 5 }), (parts) => {
      const text = parts.join(" ");
      expect(sentencesOf(text)).toEqual(segments(text, "sentence").map(({ segment }) => segment.trim()));
    });
    fc.assert(property, runs(300));
  });
});
