// Kotlin (language specification, "Syntax and grammar"). Types and constants are known by their capitals.
import { otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { announced, beforeWord, beforeWordBut, called, lineEnd, operators } from "./parts/braces.js";
import { pairsInside, path, punctuation, space, trivia } from "./parts/braces.js";
import { list } from "./parts/common.js";
import { assignments } from "./parts/statements.js";

const word = /[_\p{L}][_\p{L}\p{Nd}]*/u;
const name = pattern`${word}|${/`[^`\r\n]+`/}`;
const type = /[A-Z][_\p{L}\p{Nd}]*/u;
const constant = /[A-Z][A-Z\d]*_[A-Z\d_]*/;
const invoked = pattern`${called}|(?= \{)`;
const digits = /\d[\d_]*/;
const decimal = pattern`(?:${digits}(?:\.${digits})?|\.${digits})(?:[eE][+-]?${digits})?[fF]?`;
const number = pattern`(?:0[xX][\da-fA-F_]+|0[bB][01_]+|${decimal})[uU]?L?`;

const modifiers = list("abstract crossinline lateinit noinline override private protected public reified vararg");
const softModifiers = list(`actual annotation companion const data enum expect external final infix inline inner
  internal open operator sealed suspend tailrec value`);
const declaration = [
  ...modifiers,
  ...softModifiers,
  ...list("class constructor fun interface object typealias val var"),
];
const notInfix = beforeWordBut(list("as by else in is to"));

const escaped = /u[\da-fA-F]{4}|[tbnr'"\\$]/;
const escape: Rule = { match: pattern`\\${escaped}`, role: "escape" };
const templates: Rule[] = [
  { match: "${", role: "brace.special", push: "hole" },
  { match: pattern`\$${word}`, role: "variableName.special" },
];
// After `$$"`, a template starts with as many dollars as the string did.
const longTemplates: Rule[] = [
  { match: [{ captured: "text" }, "{"], role: "brace.special", wins: true, push: "hole" },
  { match: [{ captured: "text" }, word], role: "variableName.special", wins: true },
];
const raw: Rule[] = [
  { match: /"{3,}/, role: "string", pop: true },
  { match: /[^"$\r\n]*[\r\n]*/, role: "string" },
  { match: /["$]/, role: "string" },
];

export const grammar: Grammar = {
  name: "kotlin",
  aliases: ["kt", "kts"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", '"""', "`"],
    continueAfter: [...assignments, ...list("+ - / % && || == != ?: .")],
    continueBefore: list(". ?. ?: && ||"),
    bodyAfter: list("if else for while do"),
    align: { else: ["if", "else"] },
  },
  rules: [
    ...trivia(true),
    { match: "}", role: "brace.special", inside: "hole", pop: true },
    pairsInside(["hole"], "{}"),
    { include: "keywords" },
    { name: "modifier", words: modifiers, role: "modifier" },
    { name: "softModifier", match: pattern`${softModifiers}${beforeWord(declaration)}`, role: "modifier" },
    { match: pattern`${list("by out where")}${notInfix}|suspend(?= *[({])|internal(?= set)`, role: "modifier" },
    { match: /init(?=[ \t]*\{)|constructor(?=[ \t]*\()/, role: "definitionKeyword" },
    { match: /get(?=\(\) *[={:])|set(?=\(\w+(?::[^()\r\n]*)?\) *[={]|\r?\n)/, role: "definitionKeyword" },
    { match: pattern`import${notInfix}`, role: "moduleKeyword", next: "path" },
    { name: "constant", match: pattern`${constant}(?![(<])`, role: "variableName.constant" },
    { name: "type", match: type, role: "typeName" },
    { name: "call", match: pattern`${name}${invoked}`, role: "variableName.function" },
    { name: "parameter", match: pattern`${name}(?=:[^:])`, role: "variableName.definition" },
    { name: "variable", match: name, role: "variableName" },
    { name: "label", match: pattern`${word}@(?=[ \t{])`, role: "labelName" },
    { match: pattern`${list("break continue return")}(?=@)`, role: "controlKeyword", wins: true, next: "label" },
    { match: /(?:this|super)(?=@)/, role: "self", wins: true, next: "label" },
    { name: "annotation", match: pattern`@(?:[a-z]+:)?${word}(?:\.${word})*|@`, role: "annotation" },
    { name: "number", match: number, role: "number" },
    quoted("'", { name: "character", role: "character", escaped }),
    quoted('"', { name: "string", escaped, special: "$", rules: templates }),
    { match: '"""', role: "string", push: "raw" },
    { match: [{ capture: /\$+/ }, '"'], role: "string", push: "dollarString" },
    { match: [{ capture: /\$+/ }, '"""'], role: "string", push: "dollarRaw" },
    { words: list(". ?. ::"), role: "derefOperator", next: "member" },
    { words: list("-> .. ..< ?: !!"), role: "operator" },
    // A lambda's parameters, up to its arrow. A branch of `when` is not on the line of its brace.
    { match: /\{(?= *\(?[a-z_][\w, ]*\)? *->)/, role: "brace", next: "bindings" },
    ...operators,
    ...punctuation,
  ],
  modes: {
    keywords: [
      {
        name: "control",
        words: list("break catch continue do else finally if return throw try when while"),
        role: "controlKeyword",
        next: "main",
      },
      { match: "for", role: "controlKeyword", next: "binding" },
      { name: "operatorKeyword", words: list("as as? in is"), role: "operatorKeyword", next: "main" },
      { words: list("val var"), role: "definitionKeyword", next: "binding" },
      { match: "fun", role: "definitionKeyword", next: "function" },
      { words: list("class interface object typealias"), role: "definitionKeyword", next: "class" },
      { match: "package", role: "moduleKeyword", next: "path" },
      { words: list("this super"), role: "self", next: "main" },
      { words: list("true false"), role: "bool", next: "main" },
      { match: "null", role: "null", next: "main" },
    ],
    member: [
      { match: "class", role: "definitionKeyword", next: "main" },
      { match: pattern`${constant}(?![(<])`, role: "propertyName.constant", next: "main" },
      { match: type, role: "typeName", next: "main" },
      { name: "method", match: pattern`${name}${invoked}`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    // Type parameters and a receiver may come before the name: `fun <T> List<T>.second()`.
    receiver: [
      { match: /[<>]/, role: "angleBracket" },
      { match: /[.,?*]|:(?= [A-Z])/, role: "punctuation" },
      { match: pattern`${list("reified in out")}(?= [A-Z])`, role: "modifier" },
      { match: type, role: "typeName" },
      { match: pattern`${word}(?=\.)`, role: "namespace" },
    ],
    function: [
      space,
      { match: pattern`${name}(?= *\()`, role: "variableName.function.definition", next: "main" },
      { include: "receiver" },
      otherwise("main"),
    ],
    binding: [
      space,
      { include: "keywords" },
      { match: "(", role: "paren", next: "bindings" },
      { match: pattern`${name}(?![.<?>,]| : \w+>)`, role: "variableName.definition", next: "main" },
      { include: "receiver" },
      otherwise("main"),
    ],
    bindings: [
      { match: /[()]/, role: "paren" },
      { match: ",", role: "separator" },
      ...announced(name, "variableName.definition", "bindings"),
    ],
    class: announced(name, "className.definition"),
    label: [{ match: pattern`@${name}`, role: "labelName", next: "main" }, otherwise("main")],
    path: path(name),

    raw: [...templates, ...raw],
    dollarRaw: [...longTemplates, ...raw],
    dollarString: [
      ...longTemplates,
      escape,
      { match: '"', role: "string", pop: true },
      { match: /[^"$\\\r\n]+|[$\\]/, role: "string" },
      lineEnd,
    ],
  },
};
