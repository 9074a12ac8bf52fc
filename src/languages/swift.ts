// Swift (The Swift Programming Language, "Lexical Structure"). Types are known by their capitals.
import { otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { announced, beforeWord, beforeWordBut, called, lineEnd, operators } from "./parts/braces.js";
import { pairsInside, path, punctuation, space, trivia } from "./parts/braces.js";
import { list } from "./parts/common.js";
import { assignments } from "./parts/statements.js";

// Beyond ASCII, all but the blocks of punctuation and mathematical signs may be in a name, emoji too.
const letter = /[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u2070-\u218f\u2c00-\u2dff\u3040-\u{effff}]/u;
const rest = pattern`(?:${letter}|[\d$\u200d])*`;
const word = pattern`${letter}${rest}`;
const name = pattern`${word}|${/`[^`\r\n]+`/}`;
const type = pattern`_*[A-Z]${rest}`;
const digits = /\d[\d_]*/;
const hex = /[\da-fA-F][\da-fA-F_]*/;
const decimal = pattern`${digits}(?:\.${digits})?(?:[eE][+-]?${digits})?`;
const number = pattern`0x${hex}(?:(?:\.${hex})?[pP][+-]?${digits})?|0o[0-7_]+|0b[01_]+|${decimal}`;

const modifiers = list("fileprivate inout internal private public rethrows static throws");
const softModifiers = list(`convenience distributed dynamic final indirect infix lazy mutating nonisolated nonmutating
  open optional override package postfix prefix required`);
const declarations = list(
  "actor case class enum func get init let operator protocol set struct subscript typealias var",
);
const notInfix = beforeWordBut(list("as else in is where"));

const escaped = /u\{[\da-fA-F]+\}|[0tnr'"\\]|[ \t]*\r?\n/;
const rules: Rule[] = [{ match: "\\(", role: "brace.special", push: "hole" }];

/** The inside of a literal between `#` signs. Its end, and its escapes, have as many as its start. */
function fenced(close: string, role: string, multiline: boolean): Rule[] {
  const hashes = { captured: "text" } as const;
  const escapes: Rule[] = [
    { match: ["\\", hashes, "("], role: "brace.special", push: "hole" },
    { match: ["\\", hashes, escaped], role: "escape" },
  ];
  return [
    { match: [close, hashes], role, pop: true },
    ...(role === "string" ? escapes : [{ match: /\\./, role }]),
    { match: /[^"/\\\r\n]+|["/\\]/, role },
    multiline ? { match: /[\r\n]+/, role } : lineEnd,
  ];
}

// A slash starts a regular expression where a prefix operator could stand, if another ends it on its line.
const regexp = /(?<![\w)\]}>?"'.])\/(?![\s*/)\]]|= )(?:\\.|[^\\/\r\n])+(?<![^\\][ \t])\/(?![/*])/;

// The `case` of an enumeration has no colon on its line, except in parentheses or a comment.
const enumCase = /case(?= (?!(?:let|var|is) )[a-z`](?:[^:()/\r\n]|\([^()\r\n]*(?:\)|(?=[(\r\n])))*(?:[\r\n/]|$))/;

export const grammar: Grammar = {
  name: "swift",
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', '"""', "`"],
    continueAfter: [...assignments, ...list("+ - * / % && || == != ??")],
    continueBefore: list(". ? : ?? && || + ->"),
    listAfter: list("case guard if while"),
    outerLabels: list("case default"),
  },
  rules: [
    ...trivia(true),
    { match: ")", role: "brace.special", inside: "hole", pop: true },
    // Only a parameter list tells a declared `name:` from the label of an argument.
    { match: ")", role: "paren", inside: "parameters", pop: true },
    { match: /\{(?=[\r\n])/, role: "brace", inside: "parameters", pop: true },
    { match: "(", role: "paren", inside: "parameters", push: "pair" },
    pairsInside(["hole"], "()"),
    { match: ",", role: "separator", inside: "parameters", next: "parameter" },
    { match: /(?<!\()default(?=:)/, role: "controlKeyword" },
    { match: /(?<=,) (?=default:)/, role: "whitespace", next: "label", wins: true },
    { match: /(?:true|false)(?=:)/, role: "bool" },
    { match: /nil(?=:)/, role: "null" },
    { name: "label", match: pattern`(?![A-Z])${name}(?=:)`, role: "propertyName" },
    { match: enumCase, role: "definitionKeyword", next: "case" },
    { include: "keywords" },
    { name: "modifier", words: modifiers, role: "modifier" },
    {
      name: "softModifier",
      match: pattern`${softModifiers}${beforeWord([...modifiers, ...softModifiers, ...declarations])}`,
      role: "modifier",
    },
    {
      match: pattern`${list("any borrowing consuming each isolated sending some unowned weak")}${notInfix}`,
      role: "modifier",
    },
    { match: /async(?![.(])|(?:nonisolated|unowned)(?=\((?:un)?safe)/, role: "modifier" },
    { match: /(?:get|set|willSet|didSet)(?=(?:\(\w+\))? *\{| +(?:\}|set|async|throws))/, role: "definitionKeyword" },
    { match: /(?<=\()set(?=\) [a-z])/, role: "modifier" },
    { match: /actor(?= +[A-Z])/, role: "definitionKeyword", next: "class" },
    { match: /macro(?= +\w+[(<])/, role: "definitionKeyword", next: "function" },
    { name: "type", match: type, role: "typeName" },
    { name: "call", match: pattern`${name}${called}`, role: "variableName.function" },
    { name: "variable", match: name, role: "variableName" },
    { match: pattern`\$${rest}`, role: "variableName.special" },
    { name: "attribute", match: pattern`@${rest}`, role: "annotation" },
    { name: "directive", words: list("#if #elseif #else #endif"), role: "processingInstruction" },
    { name: "macro", match: pattern`#${word}`, role: "macroName" },
    { name: "number", match: number, role: "number" },
    quoted('"', { name: "string", escaped, special: "\\", rules }),
    quoted('"""', { name: "longString", escaped, special: "\\", rules, multiline: true }),
    { match: [{ capture: /#+/ }, '"'], role: "string", push: "raw" },
    { match: [{ capture: /#+/ }, /"""(?=[ \t]*[\r\n])/], role: "string", push: "longRaw" },
    { match: [{ capture: /#+/ }, /\/(?=[ \t]*[\r\n])/], role: "regexp", push: "longRegexp" },
    { match: [{ capture: /#+/ }, "/"], role: "regexp", push: "regexp" },
    { name: "regexp", match: regexp, role: "regexp" },
    { match: ".", role: "derefOperator", next: "member" },
    { words: list("-> ... ..< ~= &+ &- &* \\"), role: "operator" },
    { match: /\{(?= *\(?[a-z_]\w*(?:, *\w+)*\)? in\b)/, role: "brace", next: "bindings" },
    ...operators,
    ...punctuation,
  ],
  modes: {
    keywords: [
      {
        name: "control",
        words: list(`await break case catch continue default defer do else fallthrough guard if in repeat return switch
          throw try try? try! where while`),
        role: "controlKeyword",
        next: "main",
      },
      { match: "for", role: "controlKeyword", next: "binding" },
      { name: "operatorKeyword", words: list("as as? as! is"), role: "operatorKeyword", next: "main" },
      { words: list("let var"), role: "definitionKeyword", next: "binding" },
      { match: "func", role: "definitionKeyword", next: "function" },
      { words: list("init init? init! subscript"), role: "definitionKeyword", next: "signature" },
      { words: list("deinit extension operator precedencegroup"), role: "definitionKeyword", next: "main" },
      { words: list("associatedtype class enum protocol struct typealias"), role: "definitionKeyword", next: "class" },
      { match: "import", role: "moduleKeyword", next: "path" },
      { words: list("self super"), role: "self", next: "main" },
      { words: list("true false"), role: "bool", next: "main" },
      { match: "nil", role: "null", next: "main" },
    ],
    label: [{ match: "default", role: "propertyName", next: "main" }],
    member: [
      { match: "self", role: "self", next: "main" },
      { match: "init", role: "definitionKeyword", next: "main" },
      { match: /\d+/, role: "number", next: "main" },
      { match: type, role: "typeName", next: "main" },
      { name: "method", match: pattern`${name}${called}`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    function: [
      { match: /[-+*/%<>=!&|^~?.]+(?= *\()/, role: "operator", next: "signature" },
      ...announced(name, "variableName.function.definition", "signature"),
    ],
    signature: [
      space,
      { match: /[<>]/, role: "angleBracket" },
      { match: /[?!,:&.]/, role: "punctuation" },
      { match: type, role: "typeName" },
      { match: "(", role: "paren", next: "main", push: "parameters" },
      otherwise("main"),
    ],
    parameters: [{ include: "parameter" }],
    parameter: [
      { match: /\s+/, role: "whitespace" },
      { match: pattern`${name}(?= *:)`, role: "variableName.definition", next: "main" },
      { match: pattern`${name}(?= +${name}:)`, role: "labelName" },
      otherwise("main"),
    ],
    binding: [
      { match: /\((?=[\w, ]*\))/, role: "paren", next: "bindings" },
      ...announced(name, "variableName.definition"),
    ],
    bindings: [
      { match: /[()]/, role: "paren" },
      { match: ",", role: "separator" },
      ...announced(name, "variableName.definition", "bindings"),
    ],
    case: [{ match: ",", role: "separator" }, ...announced(name, "propertyName.definition", "case")],
    class: announced(type, "className.definition"),
    path: path(name),

    raw: fenced('"', "string", false),
    longRaw: fenced('"""', "string", true),
    regexp: fenced("/", "regexp", false),
    longRegexp: fenced("/", "regexp", true),
  },
};
