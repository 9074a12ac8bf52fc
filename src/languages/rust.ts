// Rust (The Rust Reference, "Lexical structure"). Types and constants are told from variables by the naming conventions
// that the compiler's lints hold up.
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Regex, Rule } from "../grammar/types.js";
import { list, otherwise } from "./parts/common.js";
import { contents, type Delimited, opening } from "./parts/delimited.js";
import { assignments, infixes } from "./parts/statements.js";

const nameStart = /[_\p{XID_Start}]/u;
const namePart = /\p{XID_Continue}/u;
const name = pattern`(?:r#)?${nameStart}${namePart}*`;
const capitalized = pattern`[A-Z]${namePart}*`;
const lowerCase = pattern`(?![A-Z])${name}`;
const constant = /[A-Z][A-Z\d_]+/;

// The suffix takes in radix prefixes and unsigned exponents too. In `1..2` and `1.max(2)` the dot is no part of the number.
const digits = /\d[\d_]*/;
const number = pattern`${digits}(?:\.(?!\.|${namePart})|(?:\.${digits})?(?:[eE][+-][\d_]+)?${namePart}*)`;

const escape: Rule = {
  name: "escape",
  match: /\\(?:x[\da-fA-F]{2}|u\{[\da-fA-F_]+\}|[^\r\n])?/,
  role: "escape",
};
const string: Delimited = { name: "string", prefix: /[bc]?/, quote: '"', role: "string", multiline: true };
const character: Delimited = { name: "character", quote: "'", role: "character" };

const space: Rule = { name: "space", match: /[ \t]+/, role: "whitespace" };

const trivia: Rule[] = [
  { name: "whitespace", match: /[\s\x85\u200e\u200f]+/, role: "whitespace" },
  { name: "docLine", match: /\/\/(?:\/(?:[^/\r\n][^\r\n]*)?|![^\r\n]*)/, role: "docComment" },
  { name: "lineComment", match: /\/\/[^\r\n]*/, role: "lineComment" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
  { name: "docComment", match: /\/\*(?:!|\*(?![*/]))/, role: "docComment", push: "docComment" },
];

const control = list("await break continue else for if in loop match return while yield");

// These pushes tell what `name:` declares. A signature lasts up to its body, and a struct up to its end.
const items = ["signature", "fields"];
const labelled = pattern`${lowerCase}(?=:[^:])`;
const declarations: Rule[] = [
  { match: "{", inside: "signature", role: "brace", pop: true },
  { match: "}", inside: items, role: "brace", pop: true },
  { match: /;(?! ?[\w({$])/, inside: items, role: "separator", pop: true },
  { match: labelled, inside: "signature", role: "variableName.definition" },
  { match: labelled, inside: "fields", role: "propertyName.definition" },
  { match: labelled, role: "propertyName" },
  // The bar of a closure touches its parameter, and no operand touches it.
  { match: /(?<![\w)\]>'"|])\|(?=[a-z_(&])/, role: "bitwiseOperator", next: "closure" },
];

const keywords: Rule[] = [
  { match: /(?:enum|fn|struct)(?= )/, inside: items, pop: true, rescan: true },
  { match: "for", role: "controlKeyword", next: "binding" },
  { name: "control", words: control, role: "controlKeyword", next: "main" },
  { name: "let", match: "let", role: "definitionKeyword", next: "binding" },
  { name: "fn", match: "fn", role: "definitionKeyword", next: "functionName" },
  { match: "struct", role: "definitionKeyword", next: "structName" },
  { name: "item", words: list("enum trait type"), role: "definitionKeyword", next: "typeName" },
  { name: "declaration", words: list("const impl static"), role: "definitionKeyword", next: "constantName" },
  { name: "mod", match: "mod", role: "moduleKeyword", next: "moduleName" },
  { name: "use", match: "use", role: "moduleKeyword", next: "imports" },
  { name: "crate", words: list("crate super"), role: "moduleKeyword", next: "main" },
  { name: "modifier", words: list("async dyn extern move mut pub ref unsafe"), role: "modifier", next: "main" },
  { name: "as", match: "as", role: "operatorKeyword", next: "main" },
  {
    name: "reserved",
    words: list("abstract become box do final macro override priv try typeof unsized virtual where"),
    role: "keyword",
    next: "main",
  },
  { name: "bool", words: list("true false"), role: "bool", next: "main" },
  { name: "self", words: list("self Self"), role: "self", next: "main" },
];

// These are keywords only before what a variable of the same name could not precede.
const before = (words: string): Regex => pattern`(?= +${list(words)}(?!${namePart}))`;
const weakKeywords: Rule[] = [
  { name: "union", match: pattern`union(?= +(?:[A-Z]|${name} *[{<]))`, role: "definitionKeyword", next: "typeName" },
  { name: "raw", match: pattern`raw${before("const mut")}`, role: "modifier" },
  { name: "safe", match: pattern`safe${before("fn static")}`, role: "modifier" },
  { name: "macroRules", match: "macro_rules!", role: "definitionKeyword", next: "macroName" },
];

const primitives = list("bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize");
const names: Rule[] = [
  { name: "primitive", words: primitives, role: "typeName.standard", next: "main" },
  // In `if!done` the longest match would be a macro.
  {
    name: "negation",
    match: pattern`${control}!`,
    role: "controlKeyword",
    rules: [{ name: "not", match: "!", role: "logicOperator" }],
    next: "main",
  },
  { name: "macro", match: pattern`${name}!(?!=)`, role: "macroName", next: "main" },
  { name: "constant", match: constant, role: "variableName.constant", next: "main" },
  { name: "type", match: capitalized, role: "typeName", next: "main" },
  { name: "call", match: pattern`${name}(?=\(|::<)`, role: "variableName.function", next: "main" },
];
const variable: Rule = { name: "variable", match: name, role: "variableName", next: "main" };

const literals: Rule[] = [
  { name: "number", match: number, role: "number" },
  ...opening(string),
  { name: "rawString", match: /[bc]?r"/, role: "string", next: "rawString" },
  { name: "hashedString", match: /[bc]?r#+"/, next: "hashes", rescan: true },
  { name: "character", match: pattern`b?'(?:[^'\\\r\n]|${namePart}+)?'`, role: "character" },
  { name: "characterStart", match: /b'|'(?=[\\"])/, role: "character", next: "character" },
  { name: "lifetime", match: pattern`'${name}?`, role: "variableName.special" },
];

const operators: Rule[] = [
  { name: "arithmetic", words: list("+ - * / %"), role: "arithmeticOperator" },
  { name: "logic", words: list("! && ||"), role: "logicOperator" },
  { name: "bitwise", words: list("& | ^ << >>"), role: "bitwiseOperator" },
  { name: "compare", words: list("< <= > >= == !="), role: "compareOperator" },
  { name: "assign", match: "=", role: "definitionOperator" },
  { name: "update", words: list("+= -= *= /= %= &= |= ^= <<= >>="), role: "updateOperator" },
  { name: "operator", words: list(".. ..= ... ? @ ~ $"), role: "operator" },
  { name: "dot", match: ".", role: "derefOperator", next: "property" },
];

const punctuation: Rule[] = [
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "squareBracket", match: /[[\]]/, role: "squareBracket" },
  { name: "brace", match: /[{}]/, role: "brace" },
  { name: "separator", match: /[,;]/, role: "separator" },
  { name: "pathSeparator", match: "::", role: "punctuation", next: "path" },
  { name: "punctuation", words: list(": -> =>"), role: "punctuation" },
];

/** Block comments nest. A token per line keeps an edit local. */
function nestedComment(role: Role): Rule[] {
  const text = /(?:(?:\*+|\/+)?[^*/\r\n])*/;
  return [
    { name: "commentLine", match: pattern`${text}(?:\*+|/+)?[\r\n]*`, role },
    { name: "innerComment", match: pattern`${text}/+\*`, role, push: role },
    { name: "commentEnd", match: pattern`${text}\*+/`, role, pop: true },
  ];
}

/** A mode for the name that a keyword announces on its line. */
function announced(ruleName: string, role: Role, push?: string): Rule[] {
  return [space, { name: ruleName, match: name, role, next: "main", ...(push && { push }) }, otherwise("main")];
}

/** What patterns, closures' types and imports share. These rules stay in their mode. */
const pathParts: Rule[] = [
  space,
  { match: pattern`${lowerCase}(?=::)`, role: "namespace" },
  { match: "::", role: "punctuation" },
  { match: /[()]/, role: "paren" },
  { match: /[[\]]/, role: "squareBracket" },
  { match: "&", role: "bitwiseOperator" },
  { match: ",", role: "separator" },
  { match: capitalized, role: "typeName" },
];

const rawText: Rule = { name: "rawText", match: /[^"\r\n]*[\r\n]*/, role: "string" };

export const grammar: Grammar = {
  name: "rust",
  aliases: ["rs"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"'],
    stringPrefixes: ["b", "c", "r", "br", "cr"],
    continueAfter: [...assignments, ...list("+ - / && || => where")],
    continueBefore: [...infixes.filter((operator) => operator !== "|"), ...list("= -> as")],
    listAfter: ["where"],
    align: { where: list("fn pub impl struct enum trait type async const unsafe") },
  },
  rules: [
    { include: "trivia" },
    { name: "shebang", match: /#! *\/[^*/\r\n][^\r\n]*/, role: "lineComment" },
    { name: "attribute", match: /#!?/, role: "meta", next: "attribute" },
    { name: "metavariable", match: pattern`\$${name}`, role: "variableName.special" },
    { include: "keywords" },
    { include: "weakKeywords" },
    { include: "names" },
    ...declarations,
    { match: pattern`${name}(?=:)`, role: "namespace" },
    variable,
    { include: "literals" },
    { include: "operators" },
    { include: "punctuation" },
  ],
  modes: {
    trivia,
    keywords,
    weakKeywords,
    names,
    literals,
    operators,
    punctuation,

    // After `::`.
    path: [
      space,
      { include: "keywords" },
      { include: "names" },
      { name: "module", match: pattern`${name}(?=:)`, role: "namespace", next: "main" },
      variable,
      otherwise("main"),
    ],
    property: [
      { include: "trivia" },
      { include: "keywords" },
      // `pair.0.1` holds no float.
      { name: "tupleIndex", match: /\d+/, role: "number", next: "main" },
      { name: "method", match: pattern`${name}(?=[(:])`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    binding: [
      { name: "bindingMode", words: list("box mut ref"), role: "modifier" },
      {
        words: [...primitives, ...list("crate dyn fn if in self Self super unsafe where")],
        next: "main",
        rescan: true,
      },
      { match: constant, role: "variableName.constant" },
      ...pathParts,
      { match: /\{(?= [a-z])/, role: "brace", next: "fieldPattern" },
      // What `let` announces may be any pattern.
      { name: "pattern", match: pattern`true|false|[bc]?r?#*["']|${lowerCase}(?=[!(])`, next: "main", rescan: true },
      { name: "binding", match: lowerCase, role: "variableName.definition" },
      otherwise("main"),
    ],
    fieldPattern: [
      { match: labelled, role: "propertyName" },
      { match: ":", role: "punctuation" },
      { match: "}", role: "brace", next: "binding" },
      { include: "binding" },
    ],
    closure: [{ match: ":", role: "punctuation", next: "closureType" }, { include: "binding" }],
    closureType: [
      { match: ",", role: "separator", next: "closure" },
      { match: "mut", role: "modifier" },
      { match: "Self", role: "self" },
      { match: /[<>]/, role: "compareOperator" },
      { words: primitives, role: "typeName.standard" },
      ...pathParts,
      { match: name, next: "main", rescan: true },
      otherwise("main"),
    ],
    imports: [
      { match: "{", role: "brace", next: "moreImports" },
      { match: ",", role: "separator", next: "moreImports" },
      { match: "}", role: "brace" },
      { match: "*", role: "arithmeticOperator" },
      { match: "as", role: "operatorKeyword" },
      { match: "self", role: "self" },
      { words: list("crate super"), role: "moduleKeyword" },
      { match: pattern`${constant}(?!:| as )`, role: "variableName.constant.definition" },
      { match: pattern`${capitalized}(?!:| as )`, role: "typeName.definition" },
      ...pathParts,
      { match: pattern`${name}(?= as )`, role: "variableName" },
      { match: name, role: "variableName.definition" },
      otherwise("main"),
    ],
    moreImports: [{ include: "trivia" }, { match: /pub |use |fn /, next: "main", rescan: true }, otherwise("imports")],
    constantName: [
      space,
      { match: /mut(?= )/, role: "modifier" },
      { match: pattern`${capitalized}(?=:[^:])`, role: "variableName.constant.definition", next: "main" },
      otherwise("main"),
    ],
    signature: [otherwise("main")],
    fields: [otherwise("main")],
    structName: announced("typeName", "typeName.definition", "fields"),
    functionName: announced("functionName", "variableName.function.definition", "signature"),
    typeName: announced("typeName", "typeName.definition"),
    moduleName: announced("moduleName", "namespace"),
    macroName: announced("macroName", "macroName.definition"),
    attribute: [
      { name: "attributeStart", match: "[", role: "squareBracket", next: "attributeName" },
      otherwise("main"),
    ],
    attributeName: [{ name: "attributeName", match: pattern`${name}|::`, role: "meta" }, otherwise("main")],

    string: contents(string, [escape]),
    character: contents(character, [escape]),
    rawString: [rawText, { name: "rawEnd", match: /[^"\r\n]*"/, role: "string", next: "main" }],
    hashes: [
      { name: "hashes", match: [/[bc]?r/, { capture: /#+/ }, '"'], role: "string", next: "main", push: "hashedString" },
    ],
    hashedString: [
      rawText,
      { name: "hashedEnd", match: [/"(?=#)/, { captured: "text" }], role: "string", pop: true },
      { name: "rawQuote", match: '"', role: "string" },
    ],
    blockComment: nestedComment("blockComment"),
    docComment: nestedComment("docComment"),
  },
};
