// The POSIX shell command language, with bash's additions. Between words, the mode says what the next word is: in
// "main" a command, and so perhaps a reserved word; in "arguments" an argument. A word's first token pushes "word",
// which lasts to the word's end, so `#` starts a comment only between words.
//
// `case` needs no stack: in "pattern" a `)` ends the pattern, and never a substitution around it. Parentheses are
// counted only within a substitution, whose end has to be found.
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list, otherwise } from "./parts/common.js";
import { heredocModes, lineEnd, renamed } from "./parts/shell-heredoc.js";

const name = /[a-zA-Z_]\w*/;
const splice = /\\\r?\n/;
const wordEnd = /(?![^ \t\r\n;&|()<>`])/;
const text = /(?:[^ \t\r\n;&|()<>`'"$\\]|\\[^\r\n])+/;
const wordStart = pattern`(?![#\uFEFF])${text}`;
/** Stops where an assignment's name would, which could otherwise never be the longest match. */
const commandName = /(?![#\uFEFF])(?:[^ \t\r\n;&|()<>`'"$\\=[+]|\+(?!=)|\\[^\r\n])+/;

/** The open pushes that a `)` ends. */
const substitutions = ["substitution", "heredocSubstitution"];
const parens = ["parens", "arithmetic"];

const leave: Rule = { name: "leave", match: /[^]/, pop: true, rescan: true };

function reserved(name: string, words: string, role: Role, next: string): Rule {
  return { name, match: pattern`${list(words)}${wordEnd}`, role, next };
}

/** Any word, after which `next` is the mode. */
function word(next: string, start = wordStart): Rule[] {
  return [{ name: "word", match: start, role: "content", next, push: "word" }, ...specialWord(next)];
}

/** A word that starts with a quote or an expansion. */
function specialWord(next: string): Rule[] {
  return [
    { name: "quotedWord", match: /["'$\\]/, rescan: true, next, push: "word" },
    { name: "backticksEnd", match: "`", inside: "backticks", role: "punctuation.special", pop: true },
    { name: "backtickWord", match: "`", rescan: true, next, push: "backtickWord" },
  ];
}

const trivia: Rule[] = [
  { name: "blank", match: /[ \t\r\uFEFF]+/, role: "whitespace" },
  { name: "splice", match: splice, role: "whitespace" },
  { name: "commentInBackticks", match: /#[^\r\n]*/, inside: "backticks", rescan: true, push: "backtickComment" },
  { name: "comment", match: /#[^\r\n]*/, role: "lineComment" },
  {
    name: "openSubstitution",
    match: [/\n\t*/, { captured: "text" }, lineEnd],
    inside: "heredocSubstitution",
    pop: true,
    rescan: true,
  },
];
const lineBreak: Rule = { name: "lineBreak", match: "\n", role: "whitespace", dequeue: true };

const operators: Rule[] = [
  { name: "commandEnd", match: "\n", role: "whitespace", next: "main", dequeue: true },
  { name: "semicolon", match: ";", role: "separator", next: "main" },
  { name: "caseItemEnd", words: list(";; ;& ;;&"), role: "separator", next: "pattern" },
  { name: "logic", words: list("&& ||"), role: "logicOperator", next: "main" },
  { name: "pipe", words: list("| |& &"), role: "controlOperator", next: "main" },

  { name: "descriptor", match: /\d+(?=[<>])/, role: "number" },
  { name: "redirection", words: list("< > >> <& >& <> >| &> &>> <<<"), role: "operator", push: "target" },
  { name: "heredoc", match: "<<", role: "operator", push: "heredoc" },
  { name: "indentedHeredoc", match: "<<-", role: "operator", push: "indentedHeredoc" },
  { name: "processSubstitution", match: /[<>]\(/, role: "paren.special", push: "substitution" },

  { name: "substitutionEnd", match: ")", inside: substitutions, role: "paren.special", pop: true },
  {
    name: "countedParen",
    match: "(",
    inside: [...substitutions, ...parens],
    role: "paren",
    next: "main",
    push: "parens",
  },
  { name: "countedParenEnd", match: ")", inside: parens, role: "paren", pop: true },
  { name: "arithmeticCommand", match: /\((?=\()/, role: "paren", next: "main", push: "parens" },
  { name: "paren", match: /[()]/, role: "paren", next: "main" },
];

const commands: Rule[] = [
  reserved("control", "if then elif else fi while until do done esac", "controlKeyword", "main"),
  reserved("for", "for select", "controlKeyword", "loopVariable"),
  reserved("case", "case", "controlKeyword", "subject"),
  reserved("jump", "break continue exit return", "controlKeyword", "arguments"),
  reserved("function", "function", "definitionKeyword", "functionName"),
  reserved("declaration", "declare export local readonly typeset", "definitionKeyword", "declaration"),
  reserved("prefix", "coproc", "keyword", "main"),
  reserved("time", "time", "keyword", "timed"),
  reserved("not", "!", "logicOperator", "main"),
  reserved("brace", "{ }", "brace", "main"),
  reserved("test", "[", "squareBracket", "arguments"),
  { name: "condition", match: /\[(?=\[)/, role: "squareBracket", next: "conditionStart" },
  reserved(
    "builtin",
    `. : alias bg builtin cd command echo eval exec false fg getopts hash jobs kill let mapfile popd printf pushd pwd read
    set shift shopt source test trap true type ulimit umask unalias unset wait`,
    "variableName.standard",
    "arguments",
  ),
  { name: "assignment", match: pattern`${name}(?=[=[]|\+=)`, role: "variableName.definition", push: "assignment" },
  { name: "command", match: commandName, role: "variableName.function", next: "arguments", push: "word" },
  { name: "oddCommand", match: /[=[+]/, role: "content", next: "arguments", push: "word" },
];

const option: Rule = { name: "option", match: pattern`-${text}?`, role: "attributeName", push: "word" };
const number: Rule = { name: "number", match: pattern`\d+${wordEnd}`, role: "number" };

const backticks: Rule = { name: "backticks", match: "`", role: "punctuation.special", push: "backticks" };

function expansions(parameter: string, substitution = "substitution"): Rule[] {
  return [
    { name: "variable", match: pattern`[$]${name}`, role: "variableName" },
    { name: "specialParameter", match: /\$[\d@*#?$!-]/, role: "variableName.special" },
    { name: "parameter", match: "${", role: "brace.special", push: parameter },
    { name: "substitution", match: "$(", role: "paren.special", push: substitution },
    { name: "oldArithmetic", match: "$[", role: "squareBracket", push: "subscript" },
  ];
}

const quotes: Rule[] = [
  { name: "singleQuote", match: "'", role: "string", push: "singleQuoted" },
  { name: "doubleQuote", match: /\$?"/, role: "string", push: "doubleQuoted" },
  { name: "dollarQuote", match: "$'", role: "string", push: "dollarQuoted" },
];

/** What a word may hold besides plain text. */
const pieces: Rule[] = [
  { include: "quotes" },
  ...expansions("parameter"),
  { name: "literal", match: /\$|\\(?:\r\n|[^])?/, role: "content" },
];

/** Text in which only expansions and a few escapes are special. */
function expanding(escapable: RegExp, substitution?: string): Rule[] {
  return [
    ...expansions("quotedParameter", substitution),
    backticks,
    { name: "escape", match: pattern`\\${escapable}|${splice}`, role: "escape" },
    { name: "literal", match: /[$\\]/, role: "string" },
  ];
}

/** The inside of `${…}` up to its operator, after which `rest` is the mode. */
function parameter(self: string, rest: string): Record<string, Rule[]> {
  return {
    [self]: [
      { name: "parameterPrefix", match: /[#!](?!\})/, role: "operator" },
      { name: "parameterName", match: /\w+|[@*#?$!-]/, role: "variableName", next: `${self}Operator` },
      otherwise(`${self}Operator`),
    ],
    [`${self}Operator`]: [
      { name: "subscript", match: "[", role: "squareBracket", push: "subscript" },
      { name: "parameterOperator", match: /:?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|[:@*]/, role: "operator", next: rest },
      { name: "openParameter", match: /["\r\n]/, pop: true, rescan: true },
      otherwise(rest),
    ],
  };
}
const parameterEnd: Rule = { name: "parameterEnd", match: "}", role: "brace.special", pop: true };

const terms: Rule[] = [
  { name: "space", match: /\s+/, role: "whitespace" },
  { name: "integer", match: /\d\w*(?:#[\w@]*)?/, role: "number" },
  { name: "term", match: name, role: "variableName" },
  { name: "arithmeticOperator", match: /[-+*/%<>=!~^&|?:#@.]+/, role: "arithmeticOperator" },
  { name: "termSeparator", match: /[,;]/, role: "separator" },
  { name: "subscript", match: "[", role: "squareBracket", push: "subscript" },
  { include: "pieces" },
  backticks,
];

// A parenthesis straight after another starts arithmetic, in `$((` as in `((`.
const commandsOrArithmetic: Rule[] = [
  { name: "arithmetic", match: "(", role: "paren", next: "main", push: "arithmetic" },
  otherwise("main"),
];

export const grammar: Grammar = {
  name: "shell",
  aliases: ["sh", "bash", "zsh", "ksh", "shellscript", "dash"],
  editor: {
    lineComment: "#",
    quotes: ['"', "'", "`"],
    blocks: [
      { open: ["if"], middle: ["then", "elif", "else"], close: "fi" },
      { open: ["for", "select", "until", "while"], middle: ["do"], close: "done" },
      { open: ["case"], close: "esac" },
    ],
    continueAfter: ["\\", "|", "&&", "||"],
    indentAfter: [")"],
    dedentAfter: [";;"],
    fold: ["brackets", "indentation"],
  },
  renamed,
  rules: [{ include: "trivia" }, { include: "operators" }, { include: "commands" }, ...specialWord("arguments")],
  modes: {
    trivia,
    operators,
    commands,
    quotes,
    pieces,
    terms,
    ...heredocModes,

    arguments: [
      { include: "trivia" },
      { include: "operators" },
      reserved("testEnd", "]", "squareBracket", "arguments"),
      option,
      number,
      ...word("arguments"),
    ],
    declaration: [
      { include: "trivia" },
      { include: "operators" },
      { name: "declared", match: name, role: "variableName.definition", push: "assignment" },
      option,
      ...specialWord("declaration"),
      { name: "otherDeclared", match: /[^]/, rescan: true, push: "word" },
    ],
    target: [{ name: "blank", match: /[ \t]+/, role: "whitespace" }, otherwise("word")],

    wordText: [{ name: "text", match: text, role: "content" }, { include: "pieces" }],
    word: [{ include: "wordText" }, { name: "wordParen", match: "(", role: "paren", next: "wordParen" }, leave],
    // Either the parentheses of `f()`, or a pattern such as `@(a|b)`.
    wordParen: [
      { name: "blank", match: /[ \t]+/, role: "whitespace" },
      { name: "parametersEnd", match: ")", role: "paren", pop: true, next: "main" },
      { name: "group", match: /[^]/, rescan: true, next: "word", push: "group" },
    ],
    group: [
      { name: "groupText", match: /[^()\r\n`'"$\\]+/, role: "content" },
      { include: "pieces" },
      { name: "group", match: "(", role: "paren", push: "group" },
      { name: "groupEnd", match: ")", role: "paren", pop: true },
      backticks,
      leave,
    ],

    assignment: [
      { name: "subscript", match: "[", role: "squareBracket", push: "subscript" },
      { name: "assign", match: /\+?=/, role: "definitionOperator", next: "value" },
      otherwise("word"),
    ],
    value: [{ name: "array", match: "(", role: "paren", next: "array" }, number, otherwise("word")],
    array: [
      { include: "trivia" },
      lineBreak,
      { name: "arrayEnd", match: ")", role: "paren", pop: true },
      { name: "processSubstitution", match: /[<>]\(/, role: "paren.special", push: "substitution" },
      number,
      ...word("array"),
      leave,
    ],

    timed: [
      { name: "blank", match: /[ \t]+/, role: "whitespace" },
      reserved("timeOption", "-p --", "attributeName", "timed"),
      otherwise("main"),
    ],
    functionName: [
      { include: "trivia" },
      { name: "functionName", match: wordStart, role: "variableName.function.definition", next: "main" },
      otherwise("main"),
    ],
    loopVariable: [
      { include: "trivia" },
      { name: "loopVariable", match: name, role: "variableName.definition", next: "loopIn" },
      otherwise("main"),
    ],
    loopIn: [{ include: "trivia" }, lineBreak, reserved("in", "in", "controlKeyword", "arguments"), otherwise("main")],

    subject: [{ include: "trivia" }, ...word("caseIn"), otherwise("main")],
    caseIn: [
      { include: "trivia" },
      lineBreak,
      reserved("in", "in", "controlKeyword", "pattern"),
      { name: "backtickWord", match: "`", rescan: true, push: "backtickWord" },
      otherwise("main"),
    ],
    pattern: [
      { include: "trivia" },
      lineBreak,
      reserved("esac", "esac", "controlKeyword", "main"),
      { name: "patternStart", match: "(", role: "separator.special", next: "alternatives" },
      ...word("alternatives"),
      otherwise("alternatives"),
    ],
    alternatives: [
      { include: "trivia" },
      { name: "alternative", match: "|", role: "operator" },
      { name: "patternEnd", match: ")", role: "separator.special", next: "main" },
      ...word("alternatives"),
      otherwise("main"),
    ],

    // Within `[[ … ]]`, operators neither redirect nor start a command.
    conditionStart: [{ name: "conditionStart", match: "[", role: "squareBracket", next: "conditionGap" }],
    // A line may end only beside a logical operator or a bracket, so a test that is left open ends with its line.
    conditionGap: [{ include: "trivia" }, lineBreak, otherwise("condition")],
    condition: [
      { include: "trivia" },
      { ...lineBreak, match: /\n(?=\s*(?:&&|\|\||\]\]|[)#]))/ },
      { ...lineBreak, name: "openCondition", next: "main" },
      { name: "conditionEnd", match: "]", role: "squareBracket", next: "conditionEnd" },
      { name: "matches", match: "=~", role: "compareOperator", push: "beforeRegexp" },
      { name: "compare", words: list("= == != < >"), role: "compareOperator" },
      { name: "conditionLogic", words: list("! && ||"), role: "logicOperator", next: "conditionGap" },
      { name: "conditionParen", match: /[()]/, role: "paren", next: "conditionGap" },
      option,
      number,
      ...word("condition", pattern`(?!\])${wordStart}`),
      otherwise("main"),
    ],
    conditionEnd: [{ name: "conditionEnd", match: "]", role: "squareBracket", next: "main" }, otherwise("condition")],
    beforeRegexp: [{ name: "blank", match: /[ \t]+/, role: "whitespace" }, otherwise("regexp")],
    regexp: [
      { name: "regexpBar", match: "|", role: "content" },
      { name: "group", match: "(", role: "paren", push: "group" },
      { include: "wordText" },
      leave,
    ],

    substitution: commandsOrArithmetic,
    heredocSubstitution: commandsOrArithmetic,
    parens: commandsOrArithmetic,

    // A word hands a backtick to the mode below it, which knows whether it opens or closes.
    backtickWord: [{ ...backticks, next: "word" }],
    backticks: [otherwise("main")],
    backtickComment: [{ name: "comment", match: /#[^`\r\n]*/, role: "lineComment", pop: true }],

    arithmetic: [
      // No expression has two operands in a row, so this is a command in a subshell, as in `$((cd a) | b)`.
      { name: "notArithmetic", match: pattern`${name}(?=[ \t]+[a-zA-Z"'])`, next: "main", rescan: true },
      { include: "terms" },
      { name: "arithmetic", match: "(", role: "paren", push: "arithmetic" },
      { name: "arithmeticEnd", match: ")", role: "paren", pop: true },
    ],
    subscript: [
      { name: "openSubscript", match: /\s*\n\s*|\}/, pop: true, rescan: true },
      { include: "terms" },
      { name: "subscriptParen", match: /[()]/, role: "paren" },
      { name: "subscriptEnd", match: "]", role: "squareBracket", pop: true },
    ],

    ...parameter("parameter", "parameterWord"),
    parameterWord: [
      { name: "parameterText", match: /[^}`'"$\\\n]+|\n/, role: "content" },
      { include: "pieces" },
      backticks,
      parameterEnd,
    ],
    ...parameter("quotedParameter", "quotedParameterWord"),
    quotedParameterWord: [
      { name: "parameterText", match: /[^}`'"$\\\n]+|\n/, role: "string" },
      // Shells differ on whether an apostrophe quotes here. It does if its partner comes before the string could end.
      { name: "apostrophe", match: /'(?:[^'}\r\n]|\}(?!"))*'|'/, role: "string" },
      { name: "doubleQuote", match: '"', role: "string", push: "doubleQuoted" },
      { name: "dollarQuote", match: "$'", role: "string", push: "dollarQuoted" },
      ...expanding(/[$`"'\\}]/),
      parameterEnd,
    ],

    singleQuoted: [
      { name: "stringText", match: /[^'\n]*\n|[^'\n]+/, role: "string" },
      { name: "stringEnd", match: /[^'\n]*'/, role: "string", pop: true },
    ],
    doubleQuoted: [
      { name: "stringText", match: /[^"`$\\\n]*\n|[^"`$\\\n]+/, role: "string" },
      { name: "stringEnd", match: /[^"`$\\\n]*"/, role: "string", pop: true },
      ...expanding(/[$`"\\]/),
    ],
    dollarQuoted: [
      { name: "stringText", match: /[^'\\\n]*\n|[^'\\\n]+/, role: "string" },
      { name: "stringEnd", match: /[^'\\\n]*'/, role: "string", pop: true },
      {
        name: "escape",
        match: /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|c[^'\\\r\n]|[^\r\n])?/,
        role: "escape",
      },
    ],
    heredocText: [
      { name: "heredocText", match: /[^`$\\\n]+/, role: "string" },
      { name: "heredocTextEnd", match: /[^`$\\\n]*\n/, role: "string", pop: true },
      ...expanding(/[$`\\]/, "heredocSubstitution"),
    ],
  },
};
