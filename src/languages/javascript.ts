// JavaScript (ECMA-262). The mode says what may come next, and so what a slash means: in "main" an operand is due and
// a slash starts a regexp; in "operator" an operand has just ended and a slash divides.
//
// Brackets stay off the stack, so typing one rescans nothing, except where the closing bracket has to be found: the
// head of `if (…)`, after which a regexp may start, the hole `${…}` of a template, and parameters and patterns.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, otherwise } from "./parts/common.js";
import { bindingModes, bindingPunctuation, method, parameterList, parameters } from "./parts/ecmascript-bindings.js";
import {
  beforeMember,
  beforeName,
  bindings,
  closedRegexp,
  heads,
  list,
  name,
  namePart,
  number,
  paired,
  regexp,
  word,
} from "./parts/ecmascript.js";
import { stringModes } from "./parts/ecmascript-strings.js";
import { cStatements } from "./parts/statements.js";

const called = /(?=[(`])/;
const beforeAccessor = pattern`(?=[ \t]+(?:[["']|#?${namePart}+ ?\())`;

const call: Rule = { name: "call", match: pattern`${name}${called}`, role: "variableName.function", next: "operator" };

const trivia: Rule[] = [
  { name: "whitespace", match: /\s+/, role: "whitespace" },
  { name: "lineComment", match: /\/\/.*/, role: "lineComment" },
  { name: "htmlComment", match: /<!--.*/, role: "lineComment" },
  { name: "emptyComment", match: "/**/", role: "blockComment" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
  { name: "docComment", match: "/**", role: "docComment", push: "docComment" },
];

const keywords: Rule[] = [
  // No statement has a brace after its operand, so these are the methods of a collection or an iterator.
  {
    name: "reservedMethod",
    match: /(?:default|delete|return|throw)(?=\([\w, ]*\) ?\{)|(?:export|finally)(?=\()/,
    ...method,
  },
  { name: "constructor", match: /constructor(?=\()/, ...method },
  { name: "catch", match: "catch", role: "controlKeyword", next: "beforeParameters" },
  { name: "condition", words: list("if while"), role: "controlKeyword", next: "beforeCondition" },
  { name: "with", match: "with", role: "keyword", next: "beforeCondition" },
  { name: "for", match: "for", role: "controlKeyword", next: "beforeLoop" },
  { name: "jump", words: list("break continue"), role: "controlKeyword", next: "label" },
  { name: "beforeBlock", words: list("do else finally try"), role: "controlKeyword", next: "body" },
  {
    name: "control",
    words: list("case default return switch throw"),
    role: "controlKeyword",
    next: "main",
  },
  {
    name: "operatorKeyword",
    words: list("await delete in instanceof typeof void yield"),
    role: "operatorKeyword",
    next: "main",
  },
  { name: "declaration", words: list("const let var"), role: "definitionKeyword", next: "binding" },
  { name: "function", match: "function", role: "definitionKeyword", next: "functionName" },
  { name: "class", match: "class", role: "definitionKeyword", next: "className" },
  { name: "extends", match: "extends", role: "definitionKeyword", next: "classReference" },
  { name: "new", match: "new", role: "keyword", next: "classReference" },
  { name: "import", match: "import", role: "moduleKeyword", next: "importClause" },
  { name: "export", match: "export", role: "moduleKeyword", next: "main" },
  { name: "reserved", words: list("debugger enum"), role: "keyword", next: "main" },
  { name: "bool", words: list("true false"), role: "bool", next: "operator" },
  { name: "null", match: "null", role: "null", next: "operator" },
  { name: "this", match: "this", role: "self", next: "operator" },
  { name: "super", match: "super", role: "atom", next: "operator" },

  // These are keywords only before what a variable of the same name could not precede.
  { name: "async", match: pattern`async(?:${beforeMember}|(?= ?\())`, role: "modifier", next: "modified" },
  { name: "modifier", match: pattern`${list("static accessor")}${beforeMember}`, role: "modifier", next: "modified" },
  { name: "accessor", match: pattern`[gs]et${beforeAccessor}`, role: "modifier", next: "accessorName" },
  { name: "using", match: pattern`using${beforeName}`, role: "definitionKeyword", next: "binding" },
  { name: "as", match: pattern`as(?:${beforeName}|(?= ?["']))`, role: "operatorKeyword", next: "main" },
  { name: "from", match: /from(?=[ \t]*["'])/, role: "moduleKeyword", next: "specifier" },
];

const privateNames: Rule[] = [
  {
    name: "privateMethod",
    match: pattern`#${name}${called}`,
    role: "propertyName.special.function",
    next: "privateCall",
  },
  { name: "privateName", match: pattern`#${name}`, role: "propertyName.special", next: "operator" },
];

const names: Rule[] = [
  { name: "tag", match: pattern`${name}(?=\x60)`, next: "tag", rescan: true },
  call,
  { name: "variable", match: name, role: "variableName", next: "operator" },
  { include: "privateNames" },
];

// A string without escapes is one token. Any other goes on in a mode of its own.
const literals: Rule[] = [
  { name: "number", match: number, role: "number", next: "operator" },
  { name: "regexp", match: regexp, role: "regexp", next: "operator" },
  { name: "string", match: /"[^"\\\r\n]*"|'[^'\\\r\n]*'/, role: "string", next: "operator" },
  { name: "doubleQuote", match: /"[^"\\\r\n]*/, role: "string", next: "doubleQuoted" },
  { name: "singleQuote", match: /'[^'\\\r\n]*/, role: "string", next: "singleQuoted" },
  { name: "backtick", match: "`", role: "string.special", next: "template" },
];

const operators: Rule[] = [
  // `++` leaves the mode as it is: an operand is still due in `++a`, and has still ended in `a++`.
  { name: "update", words: list("++ --"), role: "updateOperator" },
  { name: "arithmetic", words: list("+ - * ** %"), role: "arithmeticOperator", next: "operand" },
  { name: "logic", words: list("! && || ??"), role: "logicOperator", next: "operand" },
  { name: "conditional", match: "?", role: "logicOperator", next: "main" },
  { name: "bitwise", words: list("~ & | ^ << >> >>>"), role: "bitwiseOperator", next: "operand" },
  { name: "compare", words: list("< <= > >= == === != !=="), role: "compareOperator", next: "operand" },
  { name: "assign", match: "=", role: "definitionOperator", next: "main" },
  {
    name: "compoundAssign",
    words: list("+= -= *= **= %= &= |= ^= <<= >>= >>>= &&= ||= ??="),
    role: "updateOperator",
    next: "main",
  },
  { name: "arrow", match: "=>", role: "punctuation.function", next: "body" },
  { name: "dot", match: /\.|\?\.(?!\d)/, role: "derefOperator", next: "property" },
  { name: "spread", match: "...", role: "punctuation", next: "main" },
];

const countedParen: Rule = {
  name: "countedParen",
  match: "(",
  inside: [...heads, ...bindings],
  role: "paren",
  next: "operator",
  push: "parens",
};

const countedBrace: Rule = {
  name: "countedBrace",
  match: "{",
  inside: paired,
  role: "brace",
  next: "undecided",
  push: "braces",
};

const nesting: Rule[] = [
  ...bindingPunctuation,
  countedParen,
  { name: "countedParenEnd", match: ")", inside: heads, role: "paren", pop: true },
  countedBrace,
  { name: "countedBraceEnd", match: "}", inside: "braces", role: "brace", pop: true },
  { name: "holeEnd", match: "}", inside: "hole", role: "brace.special", pop: true },

  // What cannot stand in a head or a hole shows that it was left open, and ends it.
  { name: "openHead", match: "}", inside: [...heads, ...bindings, "brackets"], pop: true, rescan: true },
  { name: "openExpression", match: ";", inside: ["parens", "hole", "brackets", ...bindings], pop: true, rescan: true },
  {
    name: "statementInHead",
    words: list("export for if return while"),
    inside: [...heads, ...bindings],
    pop: true,
    rescan: true,
  },
  { name: "declarationInHead", words: list("const let var"), inside: ["parens", ...bindings], pop: true, rescan: true },
];

const punctuation: Rule[] = [
  { name: "paren", match: "(", role: "paren", next: "main" },
  { name: "parenEnd", match: ")", role: "paren", next: "operator" },
  { name: "squareBracket", match: "[", role: "squareBracket", next: "main" },
  { name: "squareBracketEnd", match: "]", role: "squareBracket", next: "operator" },
  { name: "brace", match: "{", role: "brace", next: "member" },
  { name: "braceEnd", match: "}", role: "brace", next: "undecided" },
  { name: "comma", match: ",", role: "separator", next: "member" },
  { name: "semicolon", match: ";", role: "separator", next: "statement" },
  { name: "colon", match: ":", role: "punctuation", next: "main" },
  { name: "decorator", match: "@", role: "meta", next: "main" },
  { name: "namedDecorator", match: pattern`@${name}`, role: "meta", next: "operator" },
];

// In "`a ${b`;" the second backtick would by the letter open another template, and turn the rest of the file inside out.
const openHole: Rule = {
  name: "openHole",
  match: /`(?=\)*[;)][\r\n])/,
  inside: "hole",
  role: "string.special",
  pop: true,
  next: "operator",
};

// A whole regexp before what could not follow a division sign, as in minified `}/a/.test(b)`.
const usedRegexp: Rule = {
  name: "usedRegexp",
  match: pattern`${closedRegexp}(?![^.,;}\r\n])`,
  role: "regexp",
  next: "operator",
};

export const grammar: Grammar = {
  name: "javascript",
  aliases: ["js", "mjs", "cjs", "ecmascript", "node"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", "`"],
    wordChars: "$",
    ...cStatements,
    continueAfter: [
      ...cStatements.continueAfter,
      ...list("=> === !== < > ** ?? ??= ||= &&= extends implements in instanceof"),
    ],
    continueBefore: [...cStatements.continueBefore, ...list("?. ?? === !== extends implements")],
    listAfter: list("const let var extends implements"),
    hangAfter: list("? : |"),
  },
  rules: [
    { include: "trivia" },
    { name: "hashbang", match: /#!.*/, role: "lineComment" },
    { name: "htmlCommentEnd", match: /-->.*/, role: "lineComment" },
    parameters("arrowParameters", pattern`${parameterList} ?=>`),
    { include: "nesting" },
    { include: "keywords" },
    { include: "names" },
    { include: "literals" },
    { include: "operators" },
    { include: "punctuation" },
  ],
  modes: {
    trivia,
    nesting,
    keywords,
    names,
    privateNames,
    literals,
    operators,
    punctuation,
    ...bindingModes,

    // After `{`, `,` or the `(` of a call, where any word may be a key.
    member: [
      { name: "key", match: pattern`${name}(?=:)`, role: "propertyName.definition", next: "operator" },
      { name: "catchMethod", match: /catch(?=\()/, ...method },
      { include: "nesting" },
      { include: "keywords" },
      // A lookahead that reads on leaves the hot loop, so names are asked this only here, where it is likely.
      { name: "arrowParameter", match: pattern`${name}(?= ?=>)`, role: "variableName.definition", next: "operator" },
      { name: "declarator", match: pattern`${name}(?= = |;)`, role: "variableName.definition", next: "bound" },
      { include: "main" },
    ],
    // The start of a statement or of a class member.
    statement: [otherwise("main")],
    // Where no arrow function can start, so that a parenthesis need not look ahead.
    operand: [
      { name: "whitespace", match: /\s+/, role: "whitespace" },
      countedParen,
      { name: "paren", match: "(", role: "paren", next: "main" },
      otherwise("main"),
    ],
    // Where a brace starts a block.
    body: [
      { name: "whitespace", match: /\s+/, role: "whitespace" },
      countedBrace,
      { name: "block", match: "{", role: "brace", next: "statement" },
      otherwise("main"),
    ],

    privateCall: [parameters("privateParameters", pattern`${parameterList} ?\{`), otherwise("operator")],

    operator: [
      { include: "trivia" },
      { name: "divide", match: "/", role: "arithmeticOperator", next: "main" },
      { name: "divideAssign", match: "/=", role: "updateOperator", next: "main" },
      { include: "operators" },
      { name: "of", match: pattern`of(?!${namePart})`, inside: "loop", role: "operatorKeyword", next: "main" },
      countedParen,
      { name: "arguments", match: "(", role: "paren", next: "member" },
      countedBrace,
      { name: "block", match: "{", role: "brace", next: "statement" },
      openHole,
      otherwise("main"),
    ],

    // After `}` or `let x` a statement may or may not have ended, so the slash's own surroundings decide. Unless it
    // starts a used regexp, it divides on the same line, and on a later line only before a space.
    undecided: [
      { name: "lineBreak", match: /[ \t]*[\r\n]\s*/, role: "whitespace", next: "undecidedLine" },
      { include: "trivia" },
      usedRegexp,
      otherwise("operator"),
    ],
    undecidedLine: [
      { include: "trivia" },
      usedRegexp,
      { name: "spacedDivide", match: /\/(?=\s)/, role: "arithmeticOperator", next: "main" },
      otherwise("statement"),
    ],

    // The name that the token before has announced.
    property: [
      { include: "trivia" },
      { name: "method", match: pattern`${name}${called}`, role: "propertyName.function", next: "operator" },
      { name: "property", match: name, role: "propertyName", next: "operator" },
      { include: "privateNames" },
      otherwise("main"),
    ],
    modified: [
      { name: "space", match: / +/, role: "whitespace" },
      { name: "modifiedMethod", match: pattern`(?!function\()${word}(?=\()`, ...method },
      otherwise("member"),
    ],
    accessorName: [{ include: "trivia" }, { name: "accessorName", match: name, ...method }, otherwise("main")],
    functionName: [
      { include: "trivia" },
      { name: "generator", match: "*", role: "modifier" },
      { name: "functionName", match: name, role: "variableName.function.definition", next: "beforeParameters" },
      otherwise("beforeParameters"),
    ],
    className: [
      { include: "trivia" },
      { name: "anonymousClass", match: "extends", role: "definitionKeyword", next: "classReference" },
      { name: "className", match: name, role: "className.definition", next: "classHead" },
      otherwise("classHead"),
    ],
    classHead: [
      { include: "trivia" },
      countedBrace,
      { name: "classBody", match: "{", role: "brace", next: "member" },
      otherwise("operator"),
    ],
    classReference: [
      { include: "trivia" },
      { name: "classReference", match: pattern`(?=[A-Z])${name}`, role: "className", next: "classHead" },
      { ...call, name: "mixin", match: pattern`(?!(?:function|this)\()${name}(?=\()` },
      otherwise("main"),
    ],
    label: [
      { name: "space", match: /[ \t]+/, role: "whitespace" },
      { name: "label", match: name, role: "labelName", next: "main" },
      otherwise("main"),
    ],
    specifier: [
      { include: "trivia" },
      { name: "specifier", match: /"[^"\\\r\n]*"|'[^'\\\r\n]*'/, role: "string", next: "main" },
      otherwise("main"),
    ],

    beforeCondition: [
      { include: "trivia" },
      { name: "conditionStart", match: "(", role: "paren", next: "body", push: "parens" },
      otherwise("main"),
    ],
    beforeLoop: [
      { include: "trivia" },
      { name: "forAwait", match: "await", role: "operatorKeyword" },
      { name: "loopStart", match: "(", role: "paren", next: "body", push: "loop" },
      otherwise("main"),
    ],

    // These only name a push, for `inside` to ask about.
    parens: [otherwise("main")],
    loop: [otherwise("main")],
    braces: [
      { name: "whitespace", match: /\s+/, role: "whitespace" },
      { name: "assigned", match: /[\w$]+ = /, next: "main", rescan: true },
      otherwise("member"),
    ],
    hole: [openHole, otherwise("main")],

    ...stringModes,
    blockComment: blockComment("blockComment"),
    docComment: blockComment("docComment"),
  },
};
