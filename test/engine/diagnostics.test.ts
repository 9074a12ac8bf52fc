import { describe, expect, test } from "vitest";
import { compile, GrammarError } from "../../src/index.js";

function refusal(...rules: unknown[]): string {
  try {
    compile({ name: "toy", rules, modes: { string: [{ match: '"', pop: true }] } } as never);
  } catch (error) {
    if (error instanceof GrammarError) return error.message;
    throw error;
  }
  throw new Error("the grammar was accepted");
}

describe("errors say where, what and what to do", () => {
  test("in a pattern", () => {
    expect(refusal({ match: "a" }, { match: /(['"]).*?\1/ })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 2: a DFA cannot match a backreference
        /(['"]).*?\\1/
                  ^^
      Write one rule per quote, or capture the opening delimiter (docs/grammars.md)."
    `);
    expect(refusal({ match: /(?<=a+)c/, name: "member" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1 (member): a lookbehind can see at most 64 characters
        /(?<=a+)c/
         ^^^^^^^
      Bound its repeats, as in {0,8}, or let the rule for the earlier text change the mode."
    `);
    expect(refusal({ match: "a", rules: [{ match: { source: "a[z-a]" } }] })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1.1: range out of order in character class
        /a[z-a]/
              ^
      Patterns are read as with the flag u. For plain text, use a string."
    `);
    expect(refusal({ match: { source: "a", flags: "v" } })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: this flag is not supported
        /a/v
           ^
      The flags that matter are i, m and s; u is always on."
    `);
    expect(refusal({ match: /^(?=a)/ })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: the rule can match only the empty string
        /^(?=a)/
         ^^^^^^
      An empty match is no match. To change mode without consuming, match the text and set rescan."
    `);
  });

  test("in a pattern too large to compile", () => {
    expect(refusal({ match: /[ab]*a[ab]{30}/ })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: the pattern needs more than 100000 DFA states
        /[ab]*a[ab]{30}/
         ^^^^^^^^^^^^^^
      Lower the counts of repeats, or split the work between rules and modes (docs/limits.md)."
    `);
    expect(refusal({ match: /(?:a{10000}){10000}/ })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: the pattern has more than 100000 parts once its counted repeats are written out
        /(?:a{10000}){10000}/
         ^^^^^^^^^^^^^^^^^^^
      Lower the counts of repeats, or split the work between rules and modes (docs/limits.md)."
    `);
  });

  test("in a rule's shape", () => {
    expect(refusal({ match: "a", roel: "x" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: unknown key "roel"
      Did you mean "role"?"
    `);
    expect(refusal({ role: "x" })).toMatchInlineSnapshot(
      `
      "toy, mode "main", rule 1: a rule needs exactly one of "match", "words" and "include"
      Only { default: "role" } has none."
    `,
    );
    expect(refusal(JSON.parse(JSON.stringify({ match: /a/ })))).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: a pattern must be a string, a RegExp or { source, flags }, or one set operation
      JSON.stringify turns a RegExp into {}. In JSON, write { "source": "…" }."
    `);
  });

  test("in modes", () => {
    expect(refusal({ match: '"', push: "strng" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: there is no mode "strng"
      Did you mean "string"?"
    `);
    expect(refusal({ include: "main" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: includes form a cycle: "main" → "main"
      Move the shared rules to a mode that includes none of these."
    `);
    expect(refusal({ match: "a", rescan: true })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: "rescan" needs a change of mode
      Add "push", "pop" or "next"."
    `);
    expect(refusal({ match: "a", pop: true, push: "string" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: "pop" cannot go with "push"
      To replace the mode, use "next"."
    `);
    expect(refusal({ match: "a", rules: [{ include: "main" }] })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: the rule is among its own sub-rules
      Use push and pop for nesting."
    `);
  });

  test("in captures and embedding", () => {
    expect(refusal({ match: [{ capture: "a" }] })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: a capture is kept in a pushed frame
      Add "push" or "queue"."
    `);
    expect(refusal({ match: [{ captured: "length", of: "ab" }] })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: "of" must match exactly one character
      Give it a class, such as /[ \\t]/."
    `);
    expect(refusal({ match: [{ embed: /\w+/ }] })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: nothing would end the embedded text
      Add "push" or "next", naming a mode whose rules match the terminator."
    `);
    expect(refusal({ match: "a", push: "string", embed: "css" })).toMatchInlineSnapshot(`
      "toy, mode "main", rule 1: there is no language "css"
      There are no languages. Add its grammar to "languages"."
    `);
  });
});

describe("warnings", () => {
  test("name a rule that never wins, a rule that matches nothing and a mode never entered", () => {
    const { warnings } = compile({
      name: "toy",
      rules: [{ match: /[a-z]+/ }, { words: ["if"] }, { match: /a(?=b)c/ }],
      modes: { unused: [{ match: "x" }] },
    });
    expect(warnings.map(({ message }) => message)).toMatchInlineSnapshot(`
      [
        "toy, mode "main", rule 2: the rule can never win: "if" goes to mode "main", rule 1. Move it above that rule, or remove it.",
        "toy, mode "main", rule 3: the rule matches nothing",
        "toy, mode "unused": the mode is never entered. Name it in a push, next or include, or remove it.",
      ]
    `);
  });

  test("spare rules that win only by lookahead, lookbehind or inside", () => {
    const rules = [{ match: /a(?=bc)/ }, { match: /^a/ }, { match: "a", inside: "main" }, { match: "a", push: "main" }];
    expect(compile({ rules }).warnings).toEqual([]);
  });
});
