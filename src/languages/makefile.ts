// GNU make. Lines start in "main", or after a rule in "recipes", where a tab starts a command for the shell. Each line
// pushes a mode, and its end says which of the two follows. Quotes mean nothing to make, which expands references
// before the shell sees them: so in a recipe those are holes.
import { otherwise } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";
import { grammar as shell } from "./shell.js";

const assign = /(?::{1,3}|[+?!])?=/;
const name = /(?:[^\s:=#$;\\+?!]|[+?!](?!=)|\\[^\r\n])+/;
/** A directive's word is a name where it is assigned or made a target. */
const directive = (words: string) => pattern`${list(words)}(?![^\s(#\\])(?![ \t]*(?:${assign}|:))`;
const defineLine = /[ \t]*define(?!\S)/;

const blank: Rule = { match: /[ \t\r\uFEFF]+/, role: "whitespace" };
const continuation: Rule = { match: /\\\r?\n/, role: "punctuation" };
const comment: Rule = { name: "comment", match: "#", rescan: true, push: "comment" };
const lineEnd = (next?: string): Rule => ({ match: "\n", role: "whitespace", pop: true, next });
const text = (stops = ""): Rule => ({
  match: { source: `(?:[^ \\t\\r\\n$\\\\${stops}]|\\\\[^\\r\\n$(){}])+|[^]` },
  role: "content",
});

const references: Rule[] = [
  { match: "$(", role: "paren.special", push: "reference(" },
  { match: "${", role: "brace.special", push: "reference{" },
  { name: "automatic", match: /\$[@%<?^+|*]/, role: "variableName.special" },
  { name: "variable", match: /\$\w/, role: "variableName" },
];
const dollar: Rule = { match: "$$", role: "variableName.special" };
const common: Rule[] = [blank, continuation, dollar, ...references];

const functions = list(`abspath addprefix addsuffix and basename call dir error eval file filter filter-out findstring
  firstword flavor foreach guile if info intcmp join lastword let notdir or origin patsubst realpath shell sort strip
  subst suffix value warning wildcard word wordlist words`);

/** Only the kind of bracket that opened a reference is counted within it. An open one ends with its line. */
function reference(open: string, close: string, role: string): Record<string, Rule[]> {
  const [rest, pair] = [`arguments${open}`, `pair${open}`];
  const inside = (closeRole: string): Rule[] => [
    ...common,
    { match: open, role, push: pair },
    { match: close, role: closeRole, pop: true },
    { match: ",", role: "separator" },
    { match: "\n", pop: true, rescan: true },
    text(",(){}"),
  ];
  return {
    [`reference${open}`]: [
      { name: "function", match: pattern`${functions}(?=[ \t\\])`, role: "variableName.function.standard", next: rest },
      { match: /[@%<?^+|*][DF]?/, role: "variableName.special" },
      { match: /[^\s:$(){},\\]+/, role: "variableName" },
      ...references,
      otherwise(rest),
    ],
    [rest]: inside(`${role}.special`),
    [pair]: inside(role),
  };
}

const modifier: Rule = {
  name: "modifier",
  match: directive("export unexport override private undefine"),
  role: "modifier",
};
const assigned: Rule = {
  name: "assigned",
  match: pattern`${name}(?=[ \t]*${assign})`,
  role: "variableName.definition",
};
const define: Rule = { name: "define", match: directive("define"), role: "definitionKeyword", next: "defined" };

export const grammar: Grammar = {
  name: "makefile",
  aliases: ["make", "mk", "gnumakefile"],
  editor: { lineComment: "#", wordChars: "-", offside: "loose" },
  languages: [shell],
  rules: [
    blank,
    { match: "\n", role: "whitespace" },
    comment,
    {
      name: "conditional",
      match: directive("ifdef ifndef ifeq ifneq endif"),
      role: "controlKeyword",
      push: "directive",
    },
    { name: "else", match: directive("else"), role: "controlKeyword" },
    {
      name: "include",
      match: directive("include -include sinclude load -load vpath"),
      role: "moduleKeyword",
      push: "directive",
    },
    { match: /[^]/, rescan: true, push: "head" },
  ],
  modes: {
    recipes: [{ match: /^\t[ \t]*/m, role: "whitespace", push: "recipeStart" }, { include: "main" }],
    directive: [
      ...common,
      comment,
      lineEnd(),
      { match: /[()]/, role: "paren" },
      { match: ",", role: "separator" },
      text("#(),"),
    ],
    head: [
      ...common,
      comment,
      lineEnd(),
      define,
      { ...modifier, next: "variables" },
      assigned,
      { name: "specialTarget", match: /\.[A-Z_]{3,}/, role: "keyword" },
      { name: "target", match: name, role: "variableName.function.definition" },
      { match: assign, role: "definitionOperator", next: "value" },
      { match: /::?/, role: "separator", next: "prerequisites" },
    ],
    variables: [
      ...common,
      comment,
      lineEnd("main"),
      define,
      modifier,
      assigned,
      { match: name, role: "variableName" },
      { match: assign, role: "definitionOperator", next: "value" },
    ],
    value: [...common, comment, lineEnd("main"), text("#")],
    prerequisites: [
      ...common,
      comment,
      lineEnd("recipes"),
      { match: pattern`${directive("export override private")}(?=[ \t]+${name}[ \t]*${assign})`, role: "modifier" },
      assigned,
      { match: assign, role: "definitionOperator", next: "value" },
      { match: /[:|]/, role: "separator" },
      { match: ";", role: "separator", next: "recipeStart" },
      text("#:;="),
    ],
    // An odd number of backslashes carries a comment on to the next line.
    comment: [
      { match: /(?:[^\\\r\n]|\\[^\r\n])*\\\r?\n/, role: "lineComment" },
      { match: /(?:[^\\\r\n]|\\[^\r\n]?)+/, role: "lineComment", pop: true },
      { match: /[\r\n]/, pop: true, rescan: true },
    ],

    recipeStart: [
      blank,
      { name: "prefix", match: /[@+-]+/, role: "operator" },
      { match: /#[^\r\n]*/, role: "lineComment" },
      lineEnd("recipes"),
      { match: /[^]/, rescan: true, next: "recipe", embed: "shell" },
    ],
    recipe: [
      ...references.map((rule) => ({ ...rule, hole: "x" })),
      { ...dollar, hole: "$" },
      { ...lineEnd("recipes"), match: /(?<!(?<!\\)\\\r?)\n/ },
    ],

    defined: [
      ...common,
      comment,
      { match: name, role: "variableName.definition" },
      { match: assign, role: "definitionOperator" },
      { match: "\n", role: "whitespace", next: "value", push: "body" },
    ],
    // At the start of a line, where a tab makes even `endef` text.
    body: [
      { match: pattern`(?!\t)${defineLine}`, role: "definitionKeyword", push: ["body", "bodyLine"] },
      { match: /(?!\t)[ \t]*endef(?![^\s#])/, role: "definitionKeyword", pop: true },
      // The text is often given to `eval`.
      {
        match: pattern` *${directive("ifdef ifndef ifeq ifneq else endif export")}`,
        role: "keyword",
        push: "bodyLine",
      },
      { match: /[^]/, rescan: true, push: "bodyLine" },
    ],
    bodyLine: [...common, lineEnd(), text()],

    ...reference("(", ")", "paren"),
    ...reference("{", "}", "brace"),
  },
};
