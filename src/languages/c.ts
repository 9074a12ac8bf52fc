// C (ISO/IEC 9899:2024) with the common GNU keywords. "main" is the start of a line, where `#` begins a directive, and
// "code" is the rest of it. Brackets stay off the stack, except in a struct, whose members are properties, and in an
// initializer.
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { beforeDeclarator, encoding, escape, name, number, splice } from "./parts/c.js";
import { blockComment, list, otherwise } from "./parts/common.js";
import { declaratorModes, initializers } from "./parts/declarators.js";
import { cStatements } from "./parts/statements.js";

const restOfLine = pattern`(?:${splice}|[^\r\n])*`;
const hash = /(?:#|%:)[ \t]*/;

const trivia: Rule[] = [
  { name: "space", match: /[^\S\r\n]+/, role: "whitespace" },
  { name: "lineBreak", match: /[^\S\r\n]*[\r\n]\s*/, role: "whitespace", next: "main" },
  { name: "splice", match: splice, role: "whitespace" },
  { name: "docLine", match: pattern`//(?:/(?!/)|!)${restOfLine}`, role: "docComment" },
  { name: "lineComment", match: pattern`/${splice}*/${restOfLine}`, role: "lineComment" },
  { name: "emptyComment", match: "/**/", role: "blockComment" },
  { name: "blockComment", match: pattern`/${splice}*\*`, role: "blockComment", push: "blockComment" },
  { name: "docComment", match: /\/\*(?:\*(?!\*)|!)/, role: "docComment", push: "docComment" },
];

const directives: Rule[] = [
  {
    name: "include",
    match: pattern`${hash}${list("include include_next import embed")}`,
    role: "processingInstruction",
    next: "header",
  },
  { name: "define", match: pattern`${hash}define`, role: "processingInstruction", next: "macroName" },
  { name: "diagnostic", match: pattern`${hash}(?:error|warning)`, role: "processingInstruction", next: "message" },
  {
    name: "section",
    match: pattern`${hash}pragma[ \t]+${list("mark region endregion")}(?!\w)`,
    role: "processingInstruction",
    next: "message",
  },
  { match: pattern`${hash}pragma`, role: "processingInstruction", next: "pragma" },
  { name: "directive", match: pattern`${hash}\w*`, role: "processingInstruction", next: "code" },
];

const keywords: Rule[] = [
  {
    name: "control",
    words: list("break case continue default do else for if return switch while"),
    role: "controlKeyword",
  },
  { name: "goto", match: "goto", role: "controlKeyword", next: "label" },
  { name: "tag", words: list("enum struct union"), role: "definitionKeyword", next: "tagName" },
  { name: "definition", words: ["typedef"], role: "definitionKeyword" },
  { match: "auto", role: "modifier", next: "declared" },
  { match: /defined(?=\(| [\w(])/, role: "operatorKeyword", next: "code" },
  {
    name: "modifier",
    words: list(`const constexpr extern inline register restrict static thread_local volatile _Atomic _Noreturn
      _Thread_local __inline __inline__ __restrict __restrict__ __volatile__`),
    role: "modifier",
  },
  {
    name: "operatorKeyword",
    words: list("alignas alignof sizeof typeof typeof_unqual _Alignas _Alignof _Generic __typeof__"),
    role: "operatorKeyword",
  },
  {
    name: "keyword",
    words: list("asm static_assert _Pragma _Static_assert __asm__ __attribute__ __extension__"),
    role: "keyword",
  },
  {
    name: "hasInclude",
    words: list("__has_include __has_include_next __has_embed"),
    role: "operatorKeyword",
    next: "header",
  },
  {
    name: "primitive",
    words: list(`bool char double float int long short signed unsigned void _BitInt _Bool _Complex _Decimal32 _Decimal64
      _Decimal128 _Imaginary`),
    role: "typeName.standard",
    next: "declared",
  },
  { name: "bool", words: list("true false"), role: "bool" },
  { name: "null", words: list("NULL nullptr"), role: "null" },
];

// A name is a type if it stands before a declarator. Elsewhere these go by how names are customarily spelt.
const placedType: Rule = { match: pattern`${name}${beforeDeclarator}`, role: "typeName", next: "declared" };
const names: Rule[] = [
  { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
  placedType,
  { name: "constant", match: /_*[A-Z][A-Z\d_]+/, role: "variableName.constant" },
  { name: "type", match: /[A-Z]\w*|[a-z_]\w*_t/, role: "typeName", next: "afterType" },
  { name: "variable", match: name, role: "variableName" },
];

// A literal without escapes is one token. Any other goes on in a mode of its own.
const literals: Rule[] = [
  { name: "number", match: number, role: "number" },
  { name: "string", match: pattern`${encoding}"[^"\\\r\n]*"`, role: "string" },
  { name: "stringStart", match: pattern`${encoding}"[^"\\\r\n]*`, role: "string", next: "string" },
  { name: "character", match: pattern`${encoding}'[^'\\\r\n]*'`, role: "character" },
  { name: "characterStart", match: pattern`${encoding}'[^'\\\r\n]*`, role: "character", next: "character" },
];

const operators: Rule[] = [
  { name: "arithmetic", words: list("+ - * / %"), role: "arithmeticOperator" },
  { name: "logic", words: list("! && || ?"), role: "logicOperator" },
  { name: "bitwise", words: list("~ & | ^ << >>"), role: "bitwiseOperator" },
  { name: "compare", words: list("< <= > >= == !="), role: "compareOperator" },
  { name: "assign", match: "=", role: "definitionOperator" },
  { name: "update", words: list("++ -- += -= *= /= %= &= |= ^= <<= >>="), role: "updateOperator" },
  { name: "dot", words: list(". ->"), role: "derefOperator", next: "member" },
  { name: "macroOperator", words: list("# ##"), role: "processingInstruction" },
];

const punctuation: Rule[] = [
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "squareBracket", match: /[[\]]/, role: "squareBracket" },
  { name: "brace", match: /[{}]/, role: "brace" },
  { name: "separator", match: /[,;]/, role: "separator" },
  { name: "punctuation", words: list(": :: ..."), role: "punctuation" },
];

const blocks = ["members", "block"];
const nesting: Rule[] = [
  ...initializers(["members"]),
  { match: "{", inside: "head", pop: true, next: "body", rescan: true },
  { match: /[;}]/, inside: "head", pop: true, rescan: true },
  { match: "{", inside: blocks, role: "brace", push: "block" },
  // Braces under `#if` need not pair up, so one in the first column closes everything.
  { match: /(?<=\n)\}(?=;)/, inside: blocks, role: "brace", pop: "all", next: "code" },
  { match: "}", inside: blocks, role: "brace", pop: true },
];

function quoted(quote: string, text: RegExp, role: Role): Rule[] {
  return [
    { name: "literalText", match: text, role },
    { name: "literalEnd", match: pattern`${text}?${quote}`, role, next: "code" },
    { name: "escape", match: escape, role: "escape" },
    { name: "openLiteral", match: /[\r\n]/, next: "code", rescan: true },
  ];
}

function comment(role: Role): Rule[] {
  const splicedEnd = pattern`(?:[^*\r\n]|\*+[^*/\r\n])*\*+${splice}+/`;
  return [...blockComment(role), { name: "splicedCommentEnd", match: splicedEnd, role, pop: true }];
}

export const grammar: Grammar = {
  name: "c",
  aliases: ["h"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    stringPrefixes: ["L", "u", "U", "u8"],
    ...cStatements,
    continueAfter: cStatements.continueAfter.filter((operator) => operator !== "*"),
    continueBefore: [...cStatements.continueBefore, "->"],
    outerLabels: [":"],
    directive: "#",
    alignArguments: true,
  },
  rules: [{ include: "trivia" }, { include: "directives" }, otherwise("code")],
  modes: {
    trivia,
    directives,
    keywords,
    names,
    literals,
    operators,
    punctuation,
    code: [
      ...nesting,
      { include: "trivia" },
      { include: "keywords" },
      { include: "names" },
      { include: "literals" },
      { include: "operators" },
      { include: "punctuation" },
    ],

    // After a type. Spaces on both sides make an operator of `*` and `&`, if only its spelling made it one.
    afterType: [{ match: / (?=[*&]+ )/, role: "whitespace", next: "code" }, otherwise("declared")],
    declared: [
      { match: /[ \t]+/, role: "whitespace" },
      { match: "*", role: "arithmeticOperator" },
      { match: /&&?/, role: "bitwiseOperator" },
      { include: "keywords" },
      { match: pattern`${encoding}R?["']`, next: "code", rescan: true },
      { match: name, next: "declaredName", rescan: true },
      otherwise("code"),
    ],
    // Apart from the keywords, each of whose states these lookaheads would multiply.
    declaredName: [
      { name: "declaredType", ...placedType },
      { match: pattern`${name}(?= ?\()`, inside: "members", role: "propertyName.function.definition", next: "code" },
      { match: pattern`${name}(?= ?\()`, role: "variableName.function.definition", next: "code" },
      { match: /\w+_t/, role: "typeName.definition", next: "declarator" },
      { match: name, inside: "members", role: "propertyName.definition", next: "declarator" },
      { match: name, role: "variableName.definition", next: "declarator" },
      otherwise("code"),
    ],
    ...declaratorModes("code"),
    body: [{ match: "{", role: "brace", next: "code", push: "members" }, otherwise("code")],
    // These only name a push, for `inside` to ask about.
    head: [otherwise("code")],
    members: [otherwise("code")],
    block: [otherwise("code")],
    pragma: [{ include: "trivia" }, { match: /[a-zA-Z_]\w*/, role: "variableName" }, otherwise("code")],

    // The name that the token before has announced.
    member: [
      { include: "trivia" },
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "code" },
      { name: "member", match: name, role: "propertyName", next: "code" },
      otherwise("code"),
    ],
    tagName: [
      { match: /\s+(?=\{)/, role: "whitespace" },
      { match: "{", next: "body", rescan: true },
      { include: "trivia" },
      { name: "tagAttribute", words: list("alignas __attribute__"), role: "keyword", next: "code" },
      { match: /[A-Z\d_]+(?= \w+ (?:[{:]|final))/, role: "variableName.constant" },
      { match: pattern`${name}(?=\s*\{| ?:[^:]| final)`, role: "typeName.definition", next: "code", push: "head" },
      { name: "tagName", match: name, role: "typeName", next: "declared" },
      otherwise("code"),
    ],
    label: [{ include: "trivia" }, { name: "label", match: name, role: "labelName", next: "code" }, otherwise("code")],
    macroName: [
      { include: "trivia" },
      { name: "macroName", match: name, role: "macroName.definition", next: "code" },
      otherwise("code"),
    ],

    // A header's name has no escapes and no comments.
    header: [
      { include: "trivia" },
      { name: "headerParen", match: "(", role: "paren" },
      { name: "header", match: /<[^>\r\n]*>?|"[^"\r\n]*"?/, role: "string", next: "code" },
      otherwise("code"),
    ],

    // The text of `#error` or `#pragma region` is prose, in which an apostrophe opens nothing.
    message: [
      { include: "trivia" },
      { name: "quotation", match: pattern`"(?:${splice}|\\.|[^"\r\n])*"?`, role: "string" },
      { name: "quotedCharacter", match: /'(?:\\.|[^'\\\r\n])'/, role: "character" },
      { name: "message", match: /[^\s"/\\]+|[/\\]/, role: "content" },
    ],

    string: quoted('"', /[^"\\\r\n]+/, "string"),
    character: quoted("'", /[^'\\\r\n]+/, "character"),
    blockComment: comment("blockComment"),
    docComment: comment("docComment"),
  },
};
