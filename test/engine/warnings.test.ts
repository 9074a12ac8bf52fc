import { readFileSync } from "node:fs";
import { tags } from "@lezer/highlight";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODIFIERS, ROLES } from "../../src/grammar/roles.js";
import { compile, derive } from "../../src/index.js";

const said = (...rules: unknown[]) =>
  compile({ rules, modes: { m: [{ match: "x" }] } } as never)
    .warnings.map(({ message }) => message)
    .filter((message) => !message.includes("never entered"))
    .join("\n");
const about = (match: RegExp | string) => said({ match: typeof match === "string" ? { source: match } : match });

describe("roles", () => {
  const names = Object.values(ROLES).flat();

  test("are the tags of @lezer/highlight, and the docs list them all", () => {
    const keys = (type: string) => Object.keys(tags).filter((key) => typeof tags[key] === type);
    expect(names.toSorted()).toEqual([...keys("object"), "none", "whitespace"].sort());
    expect(MODIFIERS.toSorted()).toEqual(keys("function").sort());
    const page = readFileSync(new URL("../../docs/roles.md", import.meta.url), "utf8");
    expect([...names, ...MODIFIERS].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });

  test.each([
    ["keywrod", "keyword"],
    ["Keyword", "keyword"],
    ["comments", "comment"],
    ["regex", "regexp"],
    ["nmae", "name"],
    ["variable_name", "variableName"],
    ["line-comment", "lineComment"],
    ["commentLine", "lineComment"],
    ["aritmaticOperator", "arithmeticOperator"],
    ["variableName.fucntion", "variableName.function"],
    ["strng.Special", "string.special"],
    ["function.variableName", "variableName.function"],
    ["variableName-definition", "variableName.definition"],
  ])("%s is taken for %s", (role, meant) => {
    expect(said({ match: "a", role })).toContain(`Did you mean "${meant}"?`);
  });

  test.each([
    { match: /(a)/, groups: ["strnig"] },
    { match: /(?<k>a)/, groups: { k: "strnig" } },
    { match: "a", outer: "strnig" },
    { default: "strnig" },
  ])("are checked in %j", (rule) => expect(said(rule)).toContain('Did you mean "string"?'));

  test("standard and deliberate ones pass", () => {
    const own =
      "line node note word tag context parent trace keyword2 heading7 string.quoted keyword.control mention function label variable type my-role error";
    for (const role of [...names, ...own.split(" "), "variableName.function.definition"]) {
      expect(said({ match: "a", role })).toBe("");
    }
  });
});

describe("^ and $", () => {
  test.each([/^#.*/, /#.*$/, /^\s*>/, /^#{1,6} /, /\\$/, /\s+$/, /^\w+:/, /".*?(?:"|$)/, /^=+$/])(
    "%s is about lines",
    (match) => {
      expect(about(match)).toContain("Add the flag m");
      expect(about(new RegExp(match, "m"))).toBe("");
    },
  );

  test.each([
    /^#!.*/,
    /^---\n/,
    /^\ufeff/,
    /\/\*[^]*?(?:\*\/|$)/,
    /#.*(?:\n|$)/,
    /(?<=^|\n)#.*/,
    /a(?=\s|$)/,
    /"[^"]*$/,
    /[$^]/,
    /\\(?:.|$)/,
    /(?<![^])#.*/,
  ])("%s is not", (match) => expect(about(match)).toBe(""));

  test("sub-rules see a match as their text", () => {
    expect(said({ match: /#.*/, rules: [{ match: /^#+/ }, { match: /!.*$/ }] })).toBe("");
  });
});

describe("alternatives", () => {
  test("the message has an example and the place", () => {
    expect(about(/do|done/)).toMatchInlineSnapshot(`
      "grammar, mode "main", rule 1: an alternative can never match: of "done", an earlier one takes "do"
        /do|done/
            ^^^^
      Alternatives are tried in order. Put this one first, or use "words", which takes the longest."
    `);
  });

  test.each([
    /x(?:=|==)/,
    /\d+|\d+\.\d+/,
    /(?:[<>]|<=)\s*/,
    /do|DONE/i,
    /\b(?:in|int)/,
    /"(?:[^"]|\\.)*"/,
    /a*|b/,
    /if|else|if/,
    /(?:\w+|if)\b/,
    /(?:\r|\r\n)+/,
  ])("%s has a dead one", (match) => expect(about(match)).toContain("can never match"));

  test.each([
    /(?:do|done)\b/,
    /(?:do|done);/,
    /(?:do|done)(?!n)/,
    /done|do/,
    /do|DONE/,
    /(?:\w|\d)+/,
    /(?:a|ab){2}/,
    /(?:|a)+b/,
    /a(?=b|bc)/,
    /do\b|done/,
  ])("%s has none", (match) => expect(about(match)).toBe(""));

  test("a grammar's ignoreCase counts", () => {
    expect(compile({ ignoreCase: true, rules: [{ match: /do|DONE/ }] }).warnings).toHaveLength(1);
  });

  test("a set operation takes the longest", () => {
    expect(said({ match: { union: [/do|done/] } })).toBe("");
  });

  test("RegExp never uses one that is called dead", () => {
    const piece = fc.constantFrom("a", "b", "ab", "[ab]", "a*", "b?", "a+?", "\\b", "(?!a)", "", "(?:a|b)");
    const run = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(""));
    const texts = [""];
    for (const text of texts) if (text.length < 5) texts.push(`${text}a`, `${text}b`, `${text} `);
    let dead = 0;
    const property = fc.property(
      run,
      run,
      fc.constantFrom("", "", "?", "*", "{2}"),
      run,
      (first, second, count, rest) => {
        const source = `-(?:${first}|(${second}))${count}${rest}`;
        const [, shown, carets] = about(source).split("\n");
        if (carets?.indexOf("^") !== shown?.indexOf(`|(${second}))`) + 1) return;
        dead++;
        const [whole, without] = [source, `-(?:${first})${count}${rest}`].map((text) => new RegExp(`^${text}`));
        const used = (text: string) =>
          whole.exec(text)?.[1] !== undefined || whole.exec(text)?.[0] !== without.exec(text)?.[0];
        expect(texts.filter((text) => used(`-${text}`))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 11, numRuns: 600 });
    expect(dead).toBeGreaterThan(30);
  });

  test("a search that would be long is given up", () => {
    expect(about(Array.from({ length: 1500 }, (_, i) => `[a-c]${i};`).join("|"))).toBe("");
  });
});

describe("a swallowed change of mode", () => {
  test("the message has an example and the fix", () => {
    expect(said({ match: "*)", pop: true }, { match: /.+/ })).toMatchInlineSnapshot(`
      "grammar, mode "main", rule 1: a longer match swallows this rule's pop: all of "*) a" goes to mode "main", rule 2
      Make that rule stop before "*)", with a class or a lookahead, or give this one "wins": true."
    `);
  });

  test.each([
    [{ match: "--[[", push: "m" }, /--.*/],
    [{ match: ["--[", { capture: /=*/ }, "["], push: "m" }, /--.*/],
    [{ match: "${", push: "m" }, /[^`]+/],
    [{ match: '"', pop: true }, /(?:[^\\]|\\.)+/],
    [{ match: "-->", pop: true }, /\S+/],
    [{ words: ["end"], next: "m" }, /[^\n]+/],
  ])("%j beside %s", (rule, match) => expect(said(rule, { match })).toContain("swallows"));

  test.each([
    [{ match: '"', pop: true }, /\\./],
    [{ match: '"', push: "m" }, /"""/],
    [{ match: '"', push: "m" }, /"[^"]*"?/],
    [{ match: "*)", pop: true, wins: true }, /.+/],
    [{ match: "*)", pop: true }, /(?:(?<!\*\)).)+/],
    [{ match: "/", next: "m" }, /\/\/.*/],
    [{ match: "*)", pop: true }, /(?:(?!\*\)).)+/],
    [{ match: "*)", pop: true }, /[^*]+|./],
    [{ match: "--[[", push: "m" }, /--(?!\[\[).*/],
    [{ words: ["if"], next: "m" }, /\S+/],
    [{ match: /^```$/m, pop: true }, /.+/],
    [{ match: /=end.*/, pop: true }, /.+/],
  ])("not %j beside %s", (rule, match) => expect(said(rule, { match })).toBe(""));
});

describe("other dialects", () => {
  test.each(
    String.raw`\h+ \Aa a\z a\Z \R \Qa\E [\h,] \e [[:alpha:]]+ [^[:space:]] [_[:^digit:]] [:upper:] a{,3} [a-z&&[^b]] [a-z-[aeiou]] \[[^]]*\] \<\w+\>`.split(
      " ",
    ),
  )("%s", (source) => expect(about(source)).toContain("is not JavaScript's syntax"));

  test.each(String.raw`\\h \p{Lu}\cA\x41 [[:] [&&|] \[[^]*?] \<a\> \{,3} [+-[] [:a:]`.split(" "))(
    "not %s",
    (source) => {
      expect(about(source)).toBe("");
    },
  );

  test.each(String.raw`(?i)a (?P<n>a) (?>a) a++ \x{41} \pL (?#a)`.split(" "))("%s is refused with advice", (source) => {
    expect(() => about(source)).toThrow("is not JavaScript's syntax");
  });

  test("surrogates", () => {
    for (const source of ["[\\ud800-\\udbff][\\udc00-\\udfff]", "\\ud83d[\\ude00-\\ude4f]"])
      expect(about(source)).toContain("surrogate");
    for (const match of [/\ud83d\ude00/, /[\ud800-\udfff]/u, /[\x80-\uffff]/]) expect(about(match)).toBe("");
  });

  test("a dash in a class is read as RegExp reads it", () => {
    const member = fc.constantFrom("-", "-", "\\s", "\\d", "a", "z", "\\x62", "\\u0063", "!", "^", "\\-");
    const property = fc.property(fc.array(member, { minLength: 1, maxLength: 6 }), (members) => {
      const source = `[${members.join("")}]`;
      let regex: RegExp;
      try {
        regex = new RegExp(source);
      } catch {
        return;
      }
      const tokenizer = compile({ rules: [{ match: regex, role: "atom" }] });
      for (const text of ' -!"1^_abcmz')
        expect(tokenizer.tokenize(text).tokenAt(0)!.role === "atom").toBe(regex.test(text));
    });
    fc.assert(property, { seed: 11, numRuns: 400, examples: [[["\\s", "-", "a", "-", "z"]]] });
  });
});

test("what is given in a grammar's place is named", () => {
  const grammar = { rules: [{ match: "a" }] };
  const tokenizer = compile(grammar);
  expect(() => compile(tokenizer as never)).toThrow("was given a compiled tokenizer");
  expect(() => derive(tokenizer as never, {})).toThrow("was given a compiled tokenizer");
  expect(() => compile({ grammar, tokenizer } as never)).toThrow("was given a module");
  expect(() => compile(Promise.resolve(grammar) as never)).toThrow("was given a promise");
  expect(() => compile(tokenizer.save() as never)).toThrow("was given bytes");
});
