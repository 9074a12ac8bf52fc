// PHP 8 (the manual's Language Reference). A file starts in HTML; a snippet without `<?php` starts in the mode `code`.
import { blockComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Regex, Rule, WordsRule } from "../grammar/types.js";
import { grammar as html } from "./html.js";
import { list } from "./parts/common.js";
import { assignments, cStatements, infixes } from "./parts/statements.js";

const tag = "processingInstruction";
// Half-typed, it opens code too, so that the file below keeps its colours.
const openTag = /<\?(?:p(?:hp?)?\b|=|(?=[\s$]))/i;

const letter = /[\w\u0080-\u{10ffff}]/u;
const name = pattern`[a-zA-Z_\u0080-\u{10ffff}]${letter}*`;
const path = pattern`\\?${name}(?:\\${name})*`;
const variable = pattern`\$${name}`;
const number = /0[xX][\da-fA-F_]+|0[oObB][\d_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d[\d_]*)?/;
const escaped = /[nrtvef\\$"`]|[0-7]{1,3}|x[\da-fA-F]{1,2}|u\{[\da-fA-F]+\}/;

/** Parentheses with what they hold, within a line. */
const parens = (depth: number): Regex => (depth ? pattern`\((?:[^()\r\n]|${parens(depth - 1)})*\)` : /\([^()\r\n]*\)/);
const colonBlocks = list("for foreach while switch declare");

const keywords = (name: string, words: string, role: string, next?: string): WordsRule => ({
  name,
  words: list(words),
  ignoreCase: true,
  role,
  next,
});
const modifiers = keywords("modifier", "public protected private readonly static var", "modifier");
const functions = keywords("function", "function fn", "definitionKeyword", "functionName");
const constants = keywords("const", "const", "definitionKeyword", "constantName");
const types = [
  keywords("typeKeyword", "array callable", "keyword"),
  keywords("self", "self parent", "self"),
  keywords("bool", "true false", "bool"),
  keywords("null", "null", "null"),
  {
    name: "standardType",
    words: list("bool float int iterable mixed never object string void"),
    role: "typeName.standard",
  },
];

const space: Rule = { name: "whitespace", match: /[ \t\r\n]+/, role: "whitespace" };
const announced = (...rules: Rule[]): Rule[] => [{ match: /[ \t]+/, role: "whitespace" }, ...rules, otherwise("code")];

const interpolations: Rule[] = [
  { match: variable, role: "variableName" },
  {
    match: pattern`(${variable})(?:(\??->)(${name})|(\[)(?:(-?\d\w*)|(${variable})|(${name}))(\]))`,
    groups: list("variableName derefOperator propertyName squareBracket number variableName string squareBracket"),
  },
  { match: /\{(?=\$)|\$\{/, role: "brace.special", push: "interpolation" },
];
const interpolating = { escaped, multiline: true, special: "${", rules: interpolations };

// The closing name may be indented, and code may follow it on its line.
const documentLine = (next: string): Rule[] => [
  { match: [/[ \t]*/, { captured: "text" }, pattern`(?!${letter})`], role: "string.special", pop: true },
  otherwise(next),
];

export const grammar: Grammar = {
  name: "php",
  aliases: ["phtml"],
  host: html,
  snippet: "code",
  languages: [html],
  editor: {
    ...cStatements,
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", "`"],
    wordChars: "$",
    continueAfter: [...assignments, ...infixes, ...list(".= ??= ?? === !== => ?")],
    continueBefore: [...infixes, ...list("-> ?-> ?? ? :")],
    bodyAfter: list("if elseif else for foreach while do"),
    blocks: [
      { open: ["if"], middle: ["elseif", "else"], close: "endif" },
      ...colonBlocks.map((word) => ({ open: [word], close: `end${word}` })),
    ].map((block) => ({ ...block, role: "controlKeyword.special" })),
  },
  rules: [
    { name: "echoTag", match: /<\?(?:=|php(?=\s+(?:echo|print)\b))/i, role: tag, push: "code", hole: "x" },
    { name: "openTag", match: openTag, role: tag, push: "code" },
  ],
  modes: {
    code: [
      space,
      { name: "closeTag", match: "?>", role: tag, inside: "code", pop: true },
      // A snippet has no host to go back to.
      { match: "?>", role: tag, push: "snippetText", embed: "html" },
      { match: /<\?(?:php\b|=)/, role: tag },

      { name: "lineComment", match: /(?:\/\/|#(?!\[))(?:[^?\r\n]|\?(?!>))*/, role: "lineComment" },
      blockComment(/\/\*\*(?=\s)/, "*/", { name: "docComment", role: "docComment" }),
      blockComment("/*", "*/"),
      quoted("'", { name: "string '", prefix: /[bB]?/, escaped: /['\\]/, multiline: true }),
      quoted('"', { name: 'string "', prefix: /[bB]?/, ...interpolating }),
      quoted("`", interpolating),
      { match: [/[bB]?<<<[ \t]*"?/, { capture: name }, /"?\r?\n/], role: "string.special", push: "heredoc" },
      { match: [/[bB]?<<<[ \t]*'/, { capture: name }, /'\r?\n/], role: "string.special", push: "nowdoc" },
      { name: "number", match: number, role: "number" },

      // The forms with a colon, from `if (…):` to `endif`, have a role of their own, by which the editor pairs them.
      {
        match: pattern`(?:${["if", "elseif", ...colonBlocks]}(?= *${parens(4)} *:)|else(?= *:))`,
        role: "controlKeyword.special",
      },
      keywords("end", "endif endfor endforeach endwhile endswitch enddeclare", "controlKeyword.special"),
      keywords(
        "control",
        `break case catch continue declare default die do else elseif exit finally for foreach goto if match return
         switch throw try while yield`,
        "controlKeyword",
      ),
      { match: /yield\s+from\b/i, role: "controlKeyword" },
      keywords("keyword", "as echo empty eval global isset list print unset __halt_compiler", "keyword"),
      keywords("operatorKeyword", "and or xor clone insteadof", "operatorKeyword"),
      keywords("new", "new instanceof", "operatorKeyword", "className"),
      keywords("include", "include include_once require require_once use", "moduleKeyword"),
      keywords("namespace", "namespace", "moduleKeyword", "namespaceName"),
      keywords("heritage", "extends implements", "definitionKeyword", "className"),
      { include: "class" },
      { match: /enum(?= +[a-z_])/i, role: "definitionKeyword", next: "declaredClass" },
      keywords("classModifier", "abstract final", "modifier"),
      { ...modifiers, next: "field" },
      functions,
      constants,
      ...types,
      { name: "magicConstant", match: /__(?:CLASS|DIR|FILE|FUNCTION|LINE|METHOD|NAMESPACE|TRAIT)__/, role: "atom" },

      { name: "this", match: "$this", role: "self" },
      { name: "variable", match: pattern`\$+${name}?`, role: "variableName" },
      { name: "call", match: pattern`${path}(?=\()`, role: "variableName.function" },
      { name: "constant", match: /\\?[A-Z_][A-Z\d_]+(?!::| +\$)/, role: "variableName.constant" },
      { name: "type", match: path, role: "typeName" },

      { words: ["->", "?->"], role: "derefOperator", next: "member" },
      { match: "::", role: "derefOperator", next: "staticMember" },
      { words: list("+ - * / % ** ."), role: "arithmeticOperator" },
      { words: list("! && || ??"), role: "logicOperator" },
      { words: list("& | ^ ~ << >>"), role: "bitwiseOperator" },
      { words: list("== === != !== <> < <= > >= <=>"), role: "compareOperator" },
      { words: list("++ -- += -= *= /= %= **= .= &= |= ^= <<= >>= ??="), role: "updateOperator" },
      { match: "=", role: "definitionOperator" },
      { name: "operator", words: list("? => ... @ |>"), role: "operator" },
      { match: /[:\\]/, role: "punctuation" },
      { match: ";", role: "separator" },
      { match: ",", role: "separator", next: "argument" },
      { match: "(", role: "paren", next: "argument" },
      { match: ")", role: "paren" },
      { match: "#[", role: "squareBracket.special" },
      { match: /[[\]]/, role: "squareBracket" },
      { match: "{", role: "brace.special", inside: "interpolation", push: "interpolation" },
      { match: "}", role: "brace.special", inside: "interpolation", pop: true },
      { match: /[{}]/, role: "brace" },
    ],
    snippetText: [{ match: openTag, role: tag, pop: true }],
    interpolation: [{ match: name, role: "variableName", next: "code" }, otherwise("code")],
    class: [keywords("class", "class interface trait", "definitionKeyword", "declaredClass")],

    // Any word can name an argument or a member.
    argument: [space, { match: pattern`${name}(?=:[^:])`, role: "propertyName", next: "code" }, otherwise("code")],
    member: announced(
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "code" },
      { name: "property", match: name, role: "propertyName", next: "code" },
    ),
    staticMember: [{ match: /class(?![\w(])/, role: "keyword", next: "code" }, { include: "member" }],

    className: announced({ include: "class" }, keywords("relativeClass", "self parent static", "self", "code"), {
      match: path,
      role: "typeName",
      next: "code",
    }),
    declaredClass: announced(
      { words: ["extends", "implements"], role: "definitionKeyword", next: "className" },
      { match: name, role: "className.definition", next: "code" },
    ),
    namespaceName: announced({ match: path, role: "namespace", next: "code" }),
    constantName: announced(
      { match: pattern`${name}(?= *=)`, role: "variableName.constant.definition", next: "code" },
      { match: pattern`${path}(?= +\w+ *=)`, role: "typeName" },
    ),
    field: announced(
      modifiers,
      { words: ["abstract", "final"], role: "modifier" },
      { include: "class" },
      functions,
      constants,
      ...types,
      { match: path, role: "typeName" },
      { match: /\?(?!>)|[|&]/, role: "typeOperator" },
      { match: variable, role: "propertyName.definition", next: "code" },
    ),
    functionName: announced(
      { match: "&", role: "operator" },
      { match: path, role: "variableName.function.definition" },
      { match: "(", role: "paren", next: "parameters" },
    ),
    // A default value holds no variables, so every one up to the closing parenthesis is declared.
    parameters: [
      { match: variable, role: "variableName.definition" },
      { match: /\(|\)(?=[,\]])/, role: "paren" },
      { match: ",", role: "separator" },
      { match: /[){;]/, next: "code", rescan: true },
      { match: pattern`::${name}`, rules: [{ match: "::", role: "derefOperator" }], role: "propertyName" },
      { ...modifiers, name: "promotion" },
      { include: "code" },
    ],

    heredoc: documentLine("heredocText"),
    heredocText: [
      ...interpolations,
      { match: pattern`\\${escaped}`, role: "escape" },
      { match: /[^\\${\n]+|\\[^\n]?|[${]/, role: "string" },
      { match: "\n", role: "string", next: "heredoc" },
    ],
    nowdoc: documentLine("nowdocText"),
    nowdocText: [{ match: /[^\n]*\n?/, role: "string", next: "nowdoc" }],
  },
};
