// Ruby 3. The mode says what came last. In "main" a value is expected, so `/`, `%`, `?` and `<<` start literals and
// `if` opens a block. In "afterValue" they are operators and `if` is a modifier. After a name, which may be a method
// with an argument, the spaces decide: `a /b/` has a regexp and `a / b` has none.
//
// Brackets are counted only within `#{…}` and a parameter's default value, whose ends have to be found.
import { lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";

const letter = /[\w\P{ASCII}]/u;
const name = pattern`(?![\d\uFEFF])${letter}+`;
const method = pattern`${name}(?:[?!](?!=[^=~>]))?`;
const constant = pattern`[A-Z]${letter}*`;
const operatorName = /\[\]=?|\*\*|<=>|===?|[=!]~|!=|<<|>>|[<>]=?|[-+!~]@?|[*/%&|^`]/;
const anyMethod = pattern`${name}(?:[?!]|=(?![~>=]))?|${operatorName}`;
const wordEnd = /(?![\w?!:])/;
const lineEnd = /\r?\n|$/;

const digits = /\d+(?:_\d+)*/;
const number = pattern("i")`(?:0x[\da-f_]+|0[bod][\d_]+|${digits}(?:\.${digits})?(?:e[+-]?${digits})?)r?i?`;
const escaped = /[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|u\{[\da-fA-F ]*\}|(?:[CM]-|c)(?:\\[CM]-|\\c)?\\?.|./;
const delimiter = /[!-/:-<>-@[-`{-~]/;

const next = "afterValue";
const counted = ["default", "nested"];
const space: Rule = { match: /[ \t\r\f\v\uFEFF]+/, role: "whitespace" };
const lineBreak: Rule = { match: "\n", role: "whitespace", dequeue: true };
const comment = lineComment("#", { name: "comment" });

const interpolation: Rule[] = [
  { match: "#{", role: "brace.special", push: "interpolation" },
  { match: pattern`#(?:@@?|\$)${name}|#\$(?:\d+|[!&'\x60?$~+*])`, role: "variableName.special" },
];
const expanding: Rule[] = [...interpolation, { match: pattern`\\(?:${escaped}|\r?\n)`, role: "escape" }];
const expands = { escaped, multiline: true, special: "#", rules: interpolation, next };
const verbatim = { escaped: /['\\]/, multiline: true, next };

/** The inside of `%q(…)` and its kin, where the opening bracket nests. */
const percent = (mode: string, role: Role, rules: Rule[], flags = /(?:)/): Record<string, Rule[]> => ({
  [mode]: [
    { match: [{ captured: "mirror" }, flags], role, pop: true },
    { match: [{ captured: "text" }], role, push: mode },
    ...rules,
    { match: /[a-zA-Z\d \t]*[\r\n]+|[a-zA-Z\d \t]+|[^]/, role },
  ],
});

const regexp: Rule[] = [
  ...expanding,
  { match: /[^/\\#\r\n]*\/[a-z]*/, role: "regexp", pop: true },
  { match: /[^/\\#\r\n]+|[\\#]/, role: "regexp" },
];

/** A heredoc's body, up to a line of `indent` and the delimiter. */
const body = (indent: RegExp, rules: Rule[]): Rule[] => [
  { match: [indent, { captured: "text" }, lineEnd], role: "string.special", wins: true, pop: true },
  ...rules,
];
const rawLine: Rule[] = [{ match: /[^\n]*\n?/, role: "string" }];
const expandingLine: Rule[] = [...expanding, { match: /[\\#]|[^\\#\n]*\n?/, role: "string" }];

const heredocs = (open: RegExp, mode: string): Rule[] =>
  [
    { match: [open, { capture: pattern`${letter}+` }], queue: mode },
    { match: [open, '"', { capture: /[^"\r\n]*/ }, '"'], queue: mode },
    { match: [open, "`", { capture: /[^`\r\n]*/ }, "`"], queue: mode },
    { match: [open, "'", { capture: /[^'\r\n]*/ }, "'"], queue: `${mode}.raw` },
  ].map((rule) => ({ ...rule, role: "string.special", next }));

export const grammar: Grammar = {
  name: "ruby",
  aliases: ["rb", "jruby"],
  editor: {
    lineComment: "#",
    quotes: ['"', "'", "`"],
    // The same words have the plain role `keyword` where they open nothing.
    blocks: [
      {
        open: list("begin case do for if unless until while"),
        middle: list("else elsif ensure in rescue when"),
        close: "end",
        role: "controlKeyword",
      },
      { open: list("class def module"), close: "end", role: "definitionKeyword" },
    ],
    continueAfter: list("= += -= ||= + && || and or . \\"),
    continueBefore: list(". &."),
  },
  rules: [
    { match: /[\n,|)]/, inside: "default", pop: true, rescan: true },
    space,
    lineBreak,
    comment,
    { match: /\\\r?\n/, role: "whitespace", dequeue: true },
    { match: /^=begin(?!\S).*/m, role: "blockComment", push: "document" },
    { match: /^__END__$/m, role: "meta", push: "data" },

    // Of `while a do`, only one word may open the block.
    { match: /(?:for|until|while)(?=[ (][^\n#;]*[ )]do(?![\w:]| *\|))/, role: "keyword" },
    {
      name: "keyword",
      words: list("begin case else elsif ensure for if in rescue then unless until when while"),
      role: "controlKeyword",
    },
    { match: "do", role: "controlKeyword", next: "blockStart" },
    { match: "end", role: "controlKeyword", next },
    { words: list("break next redo retry return yield"), role: "controlKeyword", next: "afterName" },
    { words: list("and or not defined?"), role: "operatorKeyword" },
    { words: list("BEGIN END"), role: "keyword" },
    // A method that is defined with `=` has no `end`.
    { match: /def(?= +[\w.]+[?!]?(?:\([^()\n]*\) *| +)=\s)/, role: "keyword", next: "methodName" },
    { match: "def", role: "definitionKeyword", next: "methodName" },
    { words: list("class module"), role: "definitionKeyword", next: "className" },
    { match: "alias", role: "definitionKeyword", next: "alias" },
    { match: "undef", role: "definitionKeyword", next: "member" },
    { words: list("true false"), role: "bool", next },
    { match: "nil", role: "null", next },
    { match: "self", role: "self", next },
    { match: "super", role: "self", next: "afterName" },
    { words: list("__FILE__ __LINE__ __ENCODING__"), role: "atom", next },
    {
      name: "standard",
      words: list(`attr_accessor attr_reader attr_writer extend include lambda loop module_function prepend private
        proc protected public puts raise require require_relative`),
      role: "variableName.function.standard",
      next: "afterName",
    },

    { match: pattern`${method}:(?!:)`, role: "propertyName" },
    { include: "constants" },
    { name: "call", match: pattern`${method}(?=\()`, role: "variableName.function", next },
    { name: "variable", match: method, role: "variableName", next: "afterName" },
    { name: "field", match: pattern`@@?${name}`, role: "propertyName.special", next },
    {
      name: "global",
      match: pattern`\$(?:${letter}+|-\w|[~*$?!@/\\;,.=:<>"&\x60'+])`,
      role: "variableName.special",
      next,
    },
    { name: "symbol", match: pattern`:(?:${anyMethod}|(?:@@?|\$)${letter}+|\$[^\s\w])`, role: "atom", next },
    { name: "number", match: number, role: "number", next },

    quoted('"', expands),
    quoted("'", verbatim),
    quoted("`", { ...expands, role: "string.special" }),
    { match: /:(?=["'])/, role: "string" },
    { match: pattern`\?(?:\\${escaped}|[^\s\\])(?!(?<=\w)\w)`, role: "character", next },
    { match: [/%[QWIx]?/, { capture: delimiter }], role: "string", next, push: "percent" },
    { match: [/%[qwis]/, { capture: delimiter }], role: "string", next, push: "rawPercent" },
    { match: ["%r", { capture: delimiter }], role: "regexp", next, push: "percentRegexp" },
    // Only an extended regexp goes on over lines, so one that is being typed leaves the lines below alone.
    { match: /\/(?=\r?\n|(?:[^/\\]|\\[^])*\/[imonesu]*x[imonesu]*\b)/, role: "regexp", next, push: "longRegexp" },
    { match: "/", role: "regexp", next, push: "regexp" },
    ...heredocs(/<</, "heredoc"),
    ...heredocs(/<<[-~]/, "indentedHeredoc"),

    { name: "operator", words: list("+ - * ** %"), role: "arithmeticOperator" },
    { words: list("! && ||"), role: "logicOperator" },
    { words: list("& | ^ ~ << >>"), role: "bitwiseOperator" },
    { words: list("== === != =~ !~ < <= > >= <=>"), role: "compareOperator" },
    { words: list("+= -= *= **= %= &= |= ^= <<= >>= &&= ||="), role: "updateOperator" },
    { match: "=", role: "definitionOperator" },
    { words: list(".. ... => ? :"), role: "operator" },
    { match: "->", role: "operator", next: "signature" },
    { words: list(". &. ::"), role: "derefOperator", next: "member" },
    { match: /[,;]/, role: "separator" },

    { match: "(", inside: counted, role: "paren", next, push: "nested" },
    { match: "[", inside: counted, role: "squareBracket", next, push: "nested" },
    { match: "{", inside: counted, role: "brace", next, push: "nested" },
    { match: "{", inside: ["interpolation", "braces"], role: "brace", next, push: "braces" },
    { match: ")", inside: "nested", role: "paren", pop: true },
    { match: "]", inside: "nested", role: "squareBracket", pop: true },
    { match: "}", inside: ["nested", "braces"], role: "brace", pop: true },
    { match: "}", inside: "interpolation", role: "brace.special", pop: true },
    { match: "(", role: "paren" },
    { match: ")", role: "paren", next },
    { match: "[", role: "squareBracket" },
    { match: "]", role: "squareBracket", next },
    { match: "{", role: "brace", next: "blockStart" },
    { match: "}", role: "brace", next },
  ],
  modes: {
    constants: [
      { name: "constant", match: /[A-Z][A-Z\d_]+/, role: "variableName.constant", next: "afterName" },
      { name: "class", match: constant, role: "className", next: "afterName" },
    ],
    afterValue: [
      space,
      { match: /\\\r?\n/, role: "whitespace", dequeue: true },
      { match: pattern`${list("if in rescue unless until while")}${wordEnd}`, role: "keyword", next: "main" },
      { words: list("/ %"), role: "arithmeticOperator", next: "main" },
      { words: list("/= %= <<="), role: "updateOperator", next: "main" },
      { match: "<<", role: "bitwiseOperator", next: "main" },
      { match: /\?|(?<=["'\d)\]]):(?!:)/, role: "operator", next: "main" },
      otherwise("main"),
    ],
    afterName: [{ ...space, next: "argument" }, otherwise("afterValue")],
    argument: [
      { match: /\/(?![\s=])|%(?=[a-zA-Z]?[^\w\s=])|\?(?=\\|\S\W)/, next: "main", rescan: true },
      // `a <<b` appends if `a` is a variable, so a bare delimiter has to look like one.
      { match: /<(?=<(?:[-~]["'`\w]|["'`]?(?:[A-Z_]|eo|end)))/, next: "main", rescan: true },
      otherwise("afterValue"),
    ],
    member: [
      space,
      lineBreak,
      comment,
      { include: "constants" },
      { name: "method", match: pattern`${method}(?=\()`, role: "propertyName.function", next },
      { name: "property", match: pattern`${method}|${operatorName}`, role: "propertyName", next: "afterName" },
      otherwise("main"),
    ],

    className: [
      space,
      { match: pattern`${constant}(?=::)`, role: "className" },
      { match: "::", role: "derefOperator" },
      { match: constant, role: "className.definition", next },
      otherwise("afterValue"),
    ],
    alias: [space, { match: anyMethod, role: "variableName.function.definition", next: "member" }, otherwise("main")],
    methodName: [
      space,
      { match: /self(?=\.)/, role: "self" },
      { match: pattern`[@$]?${name}(?=\.|::)`, role: "variableName" },
      { words: list(". ::"), role: "derefOperator" },
      { match: anyMethod, role: "variableName.function.definition", next: "signature" },
      otherwise("main"),
    ],
    signature: [
      space,
      { match: "(", inside: counted, role: "paren", next: "main", push: "nested" },
      { match: "(", role: "paren", next: "parameter" },
      { match: /[a-z_*&]/, next: "parameter", rescan: true },
      otherwise("main"),
    ],
    blockStart: [space, { match: /\|(?![|\r\n])/, role: "punctuation", next: "parameter" }, otherwise("main")],
    parameter: [
      space,
      lineBreak,
      comment,
      { words: list("do end nil"), next: "main", rescan: true },
      { words: list("* ** &"), role: "operator" },
      { match: "(", role: "paren" },
      { match: pattern`${name}:`, role: "variableName.definition", next: "afterParameter", push: "default" },
      { match: name, role: "variableName.definition", next: "afterParameter" },
      otherwise("afterParameter"),
    ],
    afterParameter: [
      space,
      { match: ",", role: "separator", next: "parameter" },
      { match: "=", role: "definitionOperator", push: "default" },
      { match: /\)(?=[,|])/, role: "paren" },
      { match: ")", role: "paren", next: "main" },
      { match: "|", role: "punctuation", next: "main" },
      otherwise("main"),
    ],
    default: [otherwise("main")],
    nested: [otherwise("main")],
    interpolation: [otherwise("main")],
    braces: [otherwise("blockStart")],

    ...percent("percent", "string", expanding),
    ...percent("rawPercent", "string", [{ match: /\\[^]/, role: "string" }]),
    ...percent("percentRegexp", "regexp", expanding, /[imxonesu]*/),
    regexp: [...regexp, { match: /[\r\n]/, pop: true, rescan: true }],
    longRegexp: [...regexp, { match: /[\r\n]+/, role: "regexp" }],
    heredoc: body(/(?<=\n)/, expandingLine),
    "heredoc.raw": body(/(?<=\n)/, rawLine),
    indentedHeredoc: body(/(?<=\n)[ \t]*/, expandingLine),
    "indentedHeredoc.raw": body(/(?<=\n)[ \t]*/, rawLine),
    document: [
      { match: /=end(?!\S).*/, role: "blockComment", wins: true, pop: true },
      { match: /[^\n]*\n?/, role: "blockComment" },
    ],
    data: [{ match: /[^\n]*\n?/, role: "comment" }],
  },
};
