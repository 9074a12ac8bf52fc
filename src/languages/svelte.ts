// Svelte's components, versions 3 to 5. The code in `{…}` decides where it ends, so a brace in one of its strings does
// not count. It is read as TypeScript, since the script that says so may come later.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, lineComment } from "../grammar/helpers.js";
import { component, missingValue, whitespace } from "./parts/component.js";
import { codeModes, codeReferences, quotedValue } from "./parts/markup.js";

const code = { embed: "typescript", balanced: true };
const bindings = { embed: { language: "typescript", mode: "binding" }, balanced: true };
const signature = { embed: { language: "typescript", mode: "functionName" }, balanced: true };

const expression: Rule = { name: "expression", match: "{", role: "brace.special", push: "expression", ...code };
const role = "controlKeyword";

// The brace that opens a tag is part of its keyword, so the one that closes it must not count as a bracket either.
const tagEnd: Rule = { match: "}", role: "separator.special", pop: true };

const directive = /(?:on|bind|class|style|use|transition|in|out|animate|let):[^\s/<>={]*/;

export const grammar: Grammar = derive(component, {
  name: "svelte",
  editor: {
    blocks: [
      { open: ["{#if"], middle: ["{:else", "{:else if"], close: "{/if" },
      { open: ["{#each"], middle: ["{:else"], close: "{/each" },
      { open: ["{#await"], middle: ["{:then", "{:catch"], close: "{/await" },
      { open: ["{#key"], close: "{/key" },
      { open: ["{#snippet"], close: "{/snippet" },
    ],
  },
  changes: [
    {
      add: [
        { name: "directive", match: directive, role: "attributeName.special" },
        { match: "=", role: "definitionOperator", push: "template" },
        { include: "expressions" },
        lineComment("//"),
        blockComment("/*", "*/"),
      ],
      before: "styleAttribute",
    },
  ],
  modes: {
    expressions: [
      expression,
      { match: /\{\s*#each/, role, push: "each", ...code },
      { match: /\{\s*#await/, role, push: "await", ...code },
      { match: /\{\s*#snippet/, role: "definitionKeyword", push: "tagCode", ...signature },
      { match: /\{\s*@const/, role: "definitionKeyword", push: "tagCode", ...bindings },
      { match: /\{\s*:(?:then|catch)/, role, push: "tagCode", ...bindings },
      {
        name: "block",
        match: pattern`\{\s*(?::else\s+if|[#:@][a-z]*|/(?![/*])[a-z]*)`,
        role,
        push: "tagCode",
        ...code,
      },
    ],
    expression: [{ match: "}", role: "brace.special", pop: true }],
    tagCode: [tagEnd],
    each: [tagEnd, { match: /(?<=\s)as(?![\w$]|\s+const\b)/, role, next: "tagCode", ...bindings }],
    await: [tagEnd, { match: /(?<=\s)(?:then|catch)(?![\w$])/, role, next: "tagCode", ...bindings }],

    // The value of an attribute, but for those of scripts and styles.
    template: [
      missingValue,
      whitespace,
      { match: /"[^"&{\n]*"|'[^'&{\n]*'/, role: "attributeValue", pop: true },
      { match: /"[^"&{\n]*/, role: "attributeValue", next: "doubleTemplate" },
      { match: /'[^'&{\n]*/, role: "attributeValue", next: "singleTemplate" },
      { match: /[^\s"']/, next: "bareTemplate", rescan: true },
    ],
    doubleTemplate: [...quotedValue('"', /[^"&{\n]+/), expression],
    singleTemplate: [...quotedValue("'", /[^'&{\n]+/), expression],
    bareTemplate: [
      expression,
      { match: /[^\s/>{]+|\/(?!>)/, role: "attributeValue" },
      { match: /[\s/>]/, pop: true, rescan: true },
    ],
    ...codeModes([...codeReferences, { ...expression, hole: "0" }]),
  },
});
