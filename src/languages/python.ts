// Python (The Python Language Reference, "Lexical analysis"), with the f-strings of 3.12 and the t-strings of 3.14.
// "main" is the start of a statement, where soft keywords and decorators stand, and "line" is the rest of it.
//
// Brackets stay off the stack, except in the field `{…}` of an f-string, where only an outer `:` or `}` counts,
// and in the parameters of a function, where only an outer comma does.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list, otherwise } from "./parts/common.js";
import { escape, stringModes, strings } from "./parts/python-strings.js";

const nameStart = /[_\p{XID_Start}]/u;
const namePart = /\p{XID_Continue}/u;
const name = pattern`${nameStart}${namePart}*`;

const digits = /\d(?:_?\d)*/;
const decimal = pattern`(?:${digits}(?:\.${digits}?)?|\.${digits})(?:[eE][+-]?${digits})?[jJ]?`;
const number = pattern`0(?:[xX](?:_?[\da-fA-F])+|[oO](?:_?[0-7])+|[bB](?:_?[01])+)|${decimal}`;

/** The pushes that are a field, and those that are a field or lie within one. */
const fields = ["field", "longField"];
const counted = [...fields, "brackets", "braces", "parameters"];

const space: Rule = { name: "space", match: /[^\S\r\n]+/, role: "whitespace" };
const continuation: Rule = { name: "continuation", match: /\\(?:\r\n?|\n)?/, role: "punctuation" };

const trivia: Rule[] = [
  space,
  continuation,
  { name: "lineBreak", match: /[^\S\r\n]*[\r\n]\s*/, role: "whitespace", next: "main" },
  { name: "comment", match: /#[^\r\n]*/, role: "lineComment" },
];

const keywords: Rule[] = [
  { name: "control", words: list("await else for if yield"), role: "controlKeyword", next: "line" },
  {
    name: "statement",
    words: list("break continue elif except finally pass raise return try while with"),
    role: "controlKeyword",
    next: "abandon",
  },
  { name: "assert", words: list("assert del"), role: "keyword", next: "abandon" },
  { name: "scope", words: list("global nonlocal"), role: "definitionKeyword", next: "abandon" },
  { name: "import", match: "import", role: "moduleKeyword", next: "imports" },
  { name: "from", match: "from", role: "moduleKeyword", next: "line" },
  { name: "def", match: "def", role: "definitionKeyword", next: "functionName" },
  { name: "class", match: "class", role: "definitionKeyword", next: "className" },
  { name: "lambda", match: "lambda", role: "definitionKeyword", next: "bindings" },
  { name: "operatorKeyword", words: list("and in is not or"), role: "operatorKeyword", next: "line" },
  { name: "as", match: "as", role: "keyword", next: "alias" },
  { name: "async", match: "async", role: "modifier", next: "line" },
  { name: "bool", words: list("True False"), role: "bool", next: "line" },
  { name: "none", match: "None", role: "null", next: "line" },
];

// A soft keyword is one before an operand, which a variable could not precede. A bracket or a sign may follow either,
// and then the rest of the line decides: it has a colon outside brackets, or, after a space, it breaks off within them.
const infix = pattern`${list("and as async else for from if import in is or")}|not[ \t]+in`;
const notInfix = pattern`(?!${infix}(?!${namePart}))`;
const operand = pattern`[ \t]+(?:${notInfix}${nameStart}|\.?\d|\.\.)|[ \t]*["'{~]`;
const flat = /[^()[\]{}"'#:\r\n]|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/;
const nested = [1, 2, 3].reduce((inner) => pattern`${flat}|[([{](?:${inner}|:)*[)\]}]`, pattern`${flat}`);
const head = pattern`[ \t]*(?=[-+*([])${nested}+:`;
const brokenHead = pattern`[ \t]+(?=[([])${nested}*[([{](?:${nested}|:)*[#\r\n]`;
const lineEnd = /[ \t]*(?![^#\r\n])/;

const softKeywords: Rule[] = [
  {
    name: "match",
    match: pattern`match(?=${operand}|${head}${lineEnd}|${brokenHead})`,
    role: "controlKeyword",
    next: "line",
  },
  { name: "case", match: pattern`case(?=${operand}|${head}|${brokenHead})`, role: "controlKeyword", next: "line" },
];

const names: Rule[] = [
  {
    name: "typeAlias",
    match: pattern`type(?=[ \t]+${notInfix}${nameStart})`,
    role: "definitionKeyword",
    next: "className",
  },
  { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function", next: "line" },
  { name: "self", words: list("self cls"), role: "variableName.special", next: "afterOperand" },
  {
    name: "builtinType",
    words: list("bool bytearray bytes complex dict float frozenset int list object set str tuple"),
    role: "typeName.standard",
    next: "afterOperand",
  },
  { name: "constant", match: /_*[A-Z][A-Z\d_]+/, role: "variableName.constant", next: "afterOperand" },
  { name: "variable", match: name, role: "variableName", next: "afterOperand" },
];

const operators: Rule[] = [
  { name: "arithmetic", words: list("+ - * ** / // % @"), role: "arithmeticOperator", next: "line" },
  { name: "bitwise", words: list("~ & | ^ << >>"), role: "bitwiseOperator", next: "line" },
  { name: "compare", words: list("< <= > >= == !="), role: "compareOperator", next: "line" },
  { name: "assign", words: list("= :="), role: "definitionOperator", next: "line" },
  { name: "update", words: list("+= -= *= **= /= //= %= @= &= |= ^= <<= >>="), role: "updateOperator", next: "line" },
  { name: "dot", match: ".", role: "derefOperator", next: "property" },
];

const punctuation: Rule[] = [
  { name: "paren", match: /[()]/, role: "paren", next: "line" },
  { name: "squareBracket", match: /[[\]]/, role: "squareBracket", next: "line" },
  { name: "brace", match: /[{}]/, role: "brace", next: "line" },
  { name: "separator", match: /[,;]/, role: "separator", next: "line" },
  { name: "punctuation", words: list(": -> ..."), role: "punctuation", next: "line" },
];

const nesting: Rule[] = [
  { name: "countedParen", match: "(", inside: counted, role: "paren", next: "afterOperand", push: "brackets" },
  { name: "countedSquare", match: "[", inside: counted, role: "squareBracket", next: "afterOperand", push: "brackets" },
  { name: "countedBrace", match: "{", inside: counted, role: "brace", next: "afterOperand", push: "braces" },
  { match: ",", inside: "parameters", role: "separator", next: "parameters" },
  { match: ")", inside: "parameters", role: "paren", pop: true },
  { name: "countedParenEnd", match: ")", inside: "brackets", role: "paren", pop: true },
  { name: "countedSquareEnd", match: "]", inside: "brackets", role: "squareBracket", pop: true },
  { name: "countedBraceEnd", match: "}", inside: "braces", role: "brace", pop: true },
  { name: "openBrackets", match: "}", inside: "brackets", pop: true, rescan: true },

  { name: "fieldEnd", match: "}", inside: fields, role: "brace.special", pop: true },
  { name: "conversion", match: /![rsa]?/, inside: fields, role: "modifier", next: "afterOperand" },
  // `{x:=8}` is a format, not an assignment.
  { name: "formatStart", match: /:=?/, inside: fields, next: "colon", rescan: true },
  { name: "assignmentInField", match: /=(?=[ \t]*[^\s=!:}#"'])/, inside: fields, next: "abandon", rescan: true },
];

// No string follows a name or a dot, so the quote is the one that closes the f-string: `f"{user."`.
const openField: Rule = { name: "openField", match: /["']/, inside: counted, pop: true, rescan: true };

const inField: Rule = { match: /[^]/, inside: counted, next: "abandon", rescan: true };
const gap: Rule[] = [
  { match: /\s+/, role: "whitespace" },
  { match: /#[^\r\n]*/, role: "lineComment" },
];
const declared: Rule[] = [
  {
    words: list("class def else for from if import in lambda pass raise return try while with"),
    next: "line",
    rescan: true,
  },
  { words: list("self cls"), role: "variableName.special", next: "line" },
  { match: /\*\*?/, role: "arithmeticOperator" },
];
const binding: Rule = { match: name, role: "variableName.definition" };

export const grammar: Grammar = {
  name: "python",
  aliases: ["py", "python3"],
  editor: {
    continueAfter: ["\\"],
    alignArguments: true,
    lineComment: "#",
    quotes: ['"', "'", '"""', "'''"],
    stringPrefixes: "b f r t u br fr rb rf rt tr B F R T U BR FR RB RF RT TR".split(" "),
    offside: "strict",
    indentAfter: [":"],
    dedentAfter: ["break", "continue", "pass", "raise", "return"],
    align: {
      elif: ["if", "elif"],
      else: ["if", "elif", "for", "async", "while", "except"],
      except: ["try", "except"],
      finally: ["try", "except", "else"],
    },
  },
  rules: [
    { name: "decorator", match: /@(?![ =])/, role: "meta", next: "decorator" },
    { include: "softKeywords" },
    { include: "line" },
  ],
  modes: {
    trivia,
    nesting,
    keywords,
    softKeywords,
    names,
    operators,
    punctuation,
    strings,
    line: [
      { include: "trivia" },
      { include: "nesting" },
      { include: "keywords" },
      { include: "names" },
      { name: "number", match: number, role: "number", next: "afterOperand" },
      { include: "strings" },
      { include: "operators" },
      { include: "punctuation" },
    ],
    afterOperand: [openField, otherwise("line")],

    // The name that the token before has announced.
    property: [
      space,
      continuation,
      openField,
      { include: "keywords" },
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "line" },
      { name: "property", match: name, role: "propertyName", next: "afterOperand" },
      otherwise("line"),
    ],
    functionName: [
      space,
      { name: "functionName", match: name, role: "variableName.function.definition", next: "signature" },
      otherwise("abandon"),
    ],
    signature: [
      inField,
      { match: "[", role: "squareBracket", next: "typeParameters" },
      { match: "(", role: "paren", next: "line", push: "parameters" },
      space,
      otherwise("line"),
    ],
    typeParameters: [
      space,
      { match: /\](?=\()/, role: "squareBracket", next: "signature" },
      { match: /[[\]]/, role: "squareBracket" },
      { match: /[()]/, role: "paren" },
      { match: /[,:*|.=]/, role: "punctuation" },
      { match: name, role: "typeName" },
      otherwise("line"),
    ],
    parameters: [...gap, ...declared, { ...binding, next: "line" }, otherwise("line")],
    alias: [space, { ...binding, next: "line" }, otherwise("line")],
    bindings: [space, ...declared, binding, { match: ",", role: "separator" }, otherwise("line")],
    imports: [
      inField,
      continuation,
      { match: "(", role: "paren", next: "importList" },
      { match: "as", role: "keyword" },
      { match: ".", role: "derefOperator" },
      { match: pattern`${name}(?=\.| as )`, role: "variableName" },
      { include: "bindings" },
    ],
    importList: [...gap, { include: "imports" }],
    className: [
      space,
      { name: "className", match: name, role: "className.definition", next: "abandon" },
      otherwise("abandon"),
    ],
    decorator: [{ name: "decoratorName", match: pattern`${name}|\.`, role: "meta" }, otherwise("line")],

    // These only name a push, for `inside` to ask about.
    field: [otherwise("line")],
    longField: [otherwise("line")],
    brackets: [otherwise("line")],
    braces: [otherwise("line")],

    colon: [{ name: "formatColon", match: ":", role: "punctuation", next: "format" }],
    format: [
      { name: "formatEnd", match: "}", role: "brace.special", pop: true },
      { name: "formatField", match: "{", role: "brace.special", push: "field" },
      { name: "openFormat", match: /["'](?![^}\r\n]*\})/, inside: "field", pop: true, rescan: true },
      { name: "openLongFormat", words: ['"""', "'''"], inside: "longField", pop: true, rescan: true },
      { name: "formatBreak", match: /[\r\n]/, inside: "field", next: "afterFormat", rescan: true },
      { name: "escape", match: escape, role: "escape" },
      { name: "formatText", match: /[^{}"'\\\r\n]+|["'\\\r\n]/, role: "string.special" },
    ],
    afterFormat: [
      { name: "formatSpace", match: /\s+/, role: "whitespace" },
      { name: "formatEnd", match: "}", role: "brace.special", pop: true },
      otherwise("abandon"),
    ],

    // A field may span lines, so one that is left open lasts until something shows that no expression goes on: a
    // statement's keyword, an assignment or an unclosed string. That ends the field, and a single-line string around it.
    abandon: [
      {
        name: "abandon",
        match: /[^]/,
        inside: ["field", "brackets", "braces", "parameters"],
        pop: true,
        next: "abandon",
        rescan: true,
      },
      { name: "abandonLong", match: /[^]/, inside: "longField", pop: true, rescan: true },
      otherwise("line"),
    ],
    ...stringModes,
  },
};
