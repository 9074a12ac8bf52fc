// C# (ECMA-334, "Lexical structure", and the raw strings of C# 11). Members have capitals too, so a type is known by
// its place: after a keyword, among type arguments, or before the name that it declares.
import { otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { announced, beforeWordBut, called, operators } from "./parts/braces.js";
import { pairsInside, path, punctuation, space, trivia } from "./parts/braces.js";
import { list } from "./parts/common.js";
import { cStatements } from "./parts/statements.js";

// No mark of the language lies beyond ASCII, so whatever does is a letter.
const rest = /[\w\u00aa-\u1fff\u2070-\u2fff\u3001-\ufefe\uff00-\u{10ffff}]*/u;
const name = pattern`@?[A-Za-z_\u00aa-\u1fff\u2070-\u2fff\u3001-\ufefe\uff00-\u{10ffff}]${rest}`;
const type = pattern`[A-Z]${rest}`;
const digits = /\d(?:_*\d)*/;
const decimal = pattern`(?:${digits}(?:\.${digits})?|\.${digits})(?:[eE][+-]?${digits})?[fFdDmM]?`;
const number = pattern`(?:0[xX][\da-fA-F_]+|0[bB][01_]+|${decimal})(?:[uU][lL]?|[lL][uU]?)?`;

const notInfix = beforeWordBut(
  list("and as ascending by descending equals in into is on or select switch when where with"),
);
const beforeDeclared = pattern`(?=<[A-Za-z(,>]|>(?![\w=])|\??(?:\[,*\]\??)*\*?${notInfix})`;
const contextual = pattern`(?:${notInfix}|(?= [("']))`;

const escaped = /x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0abefnrtv'"\\]/;
const rules: Rule[] = [
  { words: ["{{", "}}"], role: "escape" },
  { match: "{", role: "brace.special", push: "hole" },
];
const quotes = { capture: /"{3,}/, as: "quotes" };
const raw: Rule[] = [
  { match: [{ captured: "text", from: "quotes" }], role: "string", pop: true },
  { match: /[^"{\r\n]*[\r\n]*/, role: "string" },
  { match: /["{]/, role: "string" },
];
const holes = ["hole", "rawHole"];

export const grammar: Grammar = {
  name: "csharp",
  aliases: ["cs", "c#"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", '"""'],
    stringPrefixes: list("$ @ $@ @$ $$"),
    ...cStatements,
    continueAfter: [...cStatements.continueAfter, ...list("?? ??=")],
    continueBefore: [...cStatements.continueBefore, ...list("=> ?. ?? where")],
    bodyAfter: [...cStatements.bodyAfter, ...list("foreach lock fixed")],
    directive: "#",
  },
  rules: [
    ...trivia(false),
    { match: "}", role: "brace.special", inside: "hole", pop: true },
    { match: [{ captured: "length", from: "dollars", of: /\}/ }], role: "brace.special", inside: "rawHole", pop: true },
    { name: "format", match: /:[^}"\r\n]*/, role: "string.special", inside: holes },
    pairsInside(holes, "()", "[]", "{}"),
    { include: "keywords" },
    { name: "call", match: pattern`${name}${called}`, role: "variableName.function" },
    { name: "type", match: pattern`${type}${beforeDeclared}`, role: "typeName", next: "afterType" },
    { match: pattern`(?<=\()${type}(?=\)[\w@(])`, role: "typeName" },
    { match: pattern`[a-z_]${rest}(?= =>)`, role: "variableName.definition" },
    { name: "variable", match: name, role: "variableName" },
    { name: "number", match: number, role: "number" },
    // These take the rest of their line as text, whatever quotes it has.
    { match: /#[ \t]*(?:region|endregion|error|warning|:)[^\r\n]*/, role: "processingInstruction" },
    { name: "directive", match: /#[ \t]*(?:pragma|nullable)[^/"\r\n]*|#[ \t]*[a-z]*/, role: "processingInstruction" },
    quoted("'", { name: "character", role: "character", escaped }),
    quoted('"', { name: "string", escaped }),
    quoted('"', { name: "interpolated", prefix: "$", escaped, special: "{}", rules }),
    quoted('"', { name: "verbatim", prefix: "@", escape: '"', multiline: true }),
    quoted('"', { name: "both", prefix: /\$@|@\$/, escape: '"', multiline: true, special: "{}", rules }),
    { match: [quotes], role: "string", push: "raw" },
    { match: [{ capture: /\$+/, as: "dollars" }, quotes], role: "string", push: "interpolatedRaw" },
    { match: /(?<=")[uU]8/, role: "string", wins: true },
    { words: list(". ?. -> ::"), role: "derefOperator", next: "member" },
    { words: list("=> .."), role: "operator" },
    { match: /<(?=[A-Z])/, role: "angleBracket", next: "type" },
    { match: /(?<![\w)\]?}>])\[(?=[A-Z][\w.]*(?:\(|\][ \t]*[\r\n[a-z]))/, role: "squareBracket", next: "attribute" },
    ...operators,
    ...punctuation,
  ],
  modes: {
    keywords: [
      {
        name: "control",
        words: list(`await break case checked continue do else finally fixed for foreach goto if in lock
          return switch throw try unchecked while`),
        role: "controlKeyword",
        next: "main",
      },
      { words: list("catch default"), role: "controlKeyword", next: "typeOperand" },
      {
        name: "modifier",
        words: list(`abstract const delegate event explicit extern implicit operator out override params readonly ref
          sealed unsafe virtual volatile`),
        role: "modifier",
        next: "main",
      },
      { words: list("internal private protected public static"), role: "modifier", next: "constructor" },
      {
        name: "standardType",
        words: list(
          "bool byte char decimal double float int long nint nuint object sbyte short string uint ulong ushort void",
        ),
        role: "typeName.standard",
        next: "afterStandard",
      },
      { name: "operatorKeyword", words: list("as is new stackalloc"), role: "operatorKeyword", next: "type" },
      { words: list("sizeof typeof"), role: "operatorKeyword", next: "typeOperand" },
      { match: /nameof(?=\()/, role: "operatorKeyword", next: "main" },
      { match: /(?:and|not|or|when)(?= [-!<>{[])/, role: "keyword", next: "main" },
      { words: list("class enum interface struct"), role: "definitionKeyword", next: "class" },
      { match: /namespace|using(?= [\w. ]+;)/, role: "moduleKeyword", next: "path" },
      { match: "using", role: "moduleKeyword", next: "main" },
      { words: list("this base"), role: "self", next: "main" },
      { words: list("true false"), role: "bool", next: "main" },
      { match: "null", role: "null", next: "main" },
      // The rest are names anywhere else.
      {
        match: pattern`${list("var dynamic let from join into")}${contextual}|var(?= \w+ =)`,
        role: "definitionKeyword",
        next: "declared",
      },
      { match: pattern`record${notInfix}`, role: "definitionKeyword", next: "class" },
      {
        name: "contextual",
        match: pattern`${list(`and async by equals file global group not on or orderby partial required scoped select when where
          yield`)}${contextual}`,
        role: "keyword",
        next: "main",
      },
      { match: /(?:get|set|init|add|remove)(?=;|[ \t]*(?:[{\r\n]|=>))/, role: "definitionKeyword", next: "main" },
      {
        match: /(?:with|not)(?=[ \t]*[{\r\n])|global(?=::)|(?:a|de)scending(?![ \t]*[=).:?])/,
        role: "keyword",
        next: "main",
      },
    ],
    member: [
      { name: "method", match: pattern`${name}${called}`, role: "propertyName.function", next: "main" },
      { match: pattern`${type}${beforeDeclared}`, role: "typeName", next: "afterType" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    type: [space, { match: type, role: "typeName", next: "afterType" }, otherwise("main")],
    typeOperand: [
      space,
      { match: "(", role: "paren", inside: [...holes, "pair"], next: "main", push: "pair" },
      { match: "(", role: "paren", next: "type" },
      otherwise("main"),
    ],
    afterType: [{ match: ".", role: "derefOperator", next: "type" }, { include: "afterStandard" }],
    afterStandard: [
      { ...space, next: "declared" },
      { match: "<", role: "angleBracket", next: "type" },
      { match: ">", role: "angleBracket", next: "afterStandard" },
      { match: ",", role: "separator", next: "type" },
      { match: /\?(?![.?])|\*/, role: "typeOperator" },
      { match: /\[,*\]/, role: "squareBracket" },
      otherwise("main"),
    ],
    declared: [
      space,
      { include: "keywords" },
      { match: pattern`${name}${called}`, role: "variableName.function.definition", next: "main" },
      { match: name, role: "variableName.definition", next: "main" },
      { match: /:(?= [A-Z])/, role: "punctuation", next: "type" },
      otherwise("main"),
    ],
    constructor: [
      space,
      { match: pattern`${type}(?=\()`, role: "variableName.function.definition", next: "main" },
      otherwise("main"),
    ],
    attribute: [{ match: /[\w.]+/, role: "annotation", next: "main" }],
    class: announced(name, "className.definition", "afterType"),
    path: path(name),

    raw,
    // A hole opens with as many braces as the string has dollars. Of more, the first are text.
    interpolatedRaw: [
      { match: [{ captured: "length", from: "dollars", of: /\{/ }, /(?!\{)/], role: "brace.special", push: "rawHole" },
      { include: "raw" },
    ],
  },
};
