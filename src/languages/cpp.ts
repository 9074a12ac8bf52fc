// C++ (ISO/IEC 14882:2024): C with more keywords, qualified names, modules and raw strings.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { grammar as c } from "./c.js";
import { encoding, name } from "./parts/c.js";
import { list, otherwise } from "./parts/common.js";

const keywords: Rule[] = [
  { name: "cppControl", words: list("catch co_await co_return co_yield throw try"), role: "controlKeyword" },
  { name: "class", words: list("class concept"), role: "definitionKeyword", next: "tagName" },
  { name: "namespace", match: "namespace", role: "definitionKeyword", next: "namespaceName" },
  { match: /using(?= \w+ =)/, role: "definitionKeyword", next: "aliasName" },
  { name: "cppDefinition", words: list("operator template typename using"), role: "definitionKeyword" },
  // These are not reserved. As specifiers they may precede `= 0`, `= default` and `= delete`, but no other value.
  { name: "specifierAsName", match: /(?:final|override)(?=\.|->|\[[^[]| ?= ?[^\s0d])/, role: "variableName" },
  {
    name: "cppModifier",
    words: list("consteval constinit explicit final friend mutable noexcept override private protected public virtual"),
    role: "modifier",
  },
  {
    name: "cppOperatorKeyword",
    words: list(`and and_eq bitand bitor compl const_cast decltype delete dynamic_cast new not not_eq or or_eq
      reinterpret_cast requires static_cast typeid xor xor_eq`),
    role: "operatorKeyword",
  },
  { name: "export", match: "export", role: "moduleKeyword" },
  // These two are keywords only before what a variable of the same name could not precede.
  {
    name: "import",
    match: /import(?=[ \t]*(?:"|<[\w./+-]+>|:\w+;)|[ \t]+[\w.]+;)/,
    role: "moduleKeyword",
    next: "header",
  },
  { name: "module", match: /module(?=[ \t]+[\w.:]+;)/, role: "moduleKeyword" },
  {
    name: "cppPrimitive",
    words: list("char8_t char16_t char32_t wchar_t"),
    role: "typeName.standard",
    next: "declared",
  },
  { name: "this", match: "this", role: "self" },
];

const qualifier: Rule = { name: "qualifier", match: pattern`${name}(?=::)`, role: "namespace" };

// The arguments of a template touch its name, and hold no operator but those of types.
const templateCall = /[a-z_]\w*(?=<\w[\w:,*& <>]*>\()/;
const templateType: Rule = { match: /[a-zA-Z_]\w*(?=<(?:\w[\w:,*& ]*[<>]|>))/, role: "typeName", next: "code" };
const templates: Rule[] = [{ match: templateCall, role: "variableName.function", next: "code" }, templateType];
const standard: Rule = { match: /std(?=::)/, role: "namespace", next: "standard" };

const objects = list(`boolalpha cerr cin clog cout dec endl fixed flush hex ignore left nothrow npos nullopt oct right
  scientific value wcerr wcin wcout ws`);

const rawString: Rule = {
  name: "rawString",
  match: [pattern`${encoding}R"`, { capture: /[^\s()\\]{0,16}/ }, "("],
  role: "string",
  push: "rawString",
};

export const grammar: Grammar = derive(c, {
  name: "cpp",
  aliases: ["c++", "cc", "cxx", "hpp"],
  editor: {
    stringPrefixes: ["L", "u", "U", "u8", "R", "LR", "uR", "UR", "u8R"],
    flatBlocks: ["namespace", "extern"],
    outerLabels: list("public protected private :"),
  },
  changes: [
    { add: keywords, after: "null" },
    { add: [standard, qualifier, ...templates], before: "call" },
    { add: [standard, { ...qualifier, next: "qualified" }, templateType], before: "declaredType" },
    {
      add: { match: /(?<=[\w*&>)])>>?(?=[*&]* [*&]*[a-zA-Z_])/, role: "compareOperator", next: "declared" },
      before: "bitwise",
    },
    {
      add: { match: templateCall, role: "propertyName.function", next: "code" },
      before: "member",
    },
    { add: { ...qualifier, next: "code" }, before: "tagName" },
    { add: rawString, before: "string" },
    { add: { name: "threeWay", match: "<=>", role: "compareOperator" }, after: "compare" },
    // Between spaces, the arrow leads to a function's type.
    { add: { match: /(?<=\s)->(?= )/, role: "derefOperator" }, before: "dot" },
    { add: { name: "memberPointer", words: list(".* ->*"), role: "derefOperator" }, after: "dot" },
    { add: { name: "scopedEnum", words: list("class struct"), role: "definitionKeyword" }, before: "tagName" },
    {
      add: { name: "memberKeyword", words: list("operator template"), role: "definitionKeyword", next: "code" },
      before: "method",
    },
  ],
  modes: {
    // What the standard library names is a type, unless it is called or one of its few objects.
    standard: [
      { match: "::", role: "punctuation" },
      qualifier,
      templates[0],
      { match: pattern`${name}(?=\()`, role: "variableName.function", next: "code" },
      { match: pattern`${objects}|\w+_v|memory_order_\w+`, role: "variableName", next: "code" },
      { match: name, role: "typeName", next: "declared" },
      otherwise("code"),
    ],
    qualified: [{ match: "::", role: "punctuation", next: "declared" }, otherwise("code")],
    aliasName: [{ include: "trivia" }, { match: name, role: "typeName.definition", next: "code" }, otherwise("code")],
    namespaceName: [
      { include: "trivia" },
      { name: "namespaceName", match: name, role: "namespace", next: "code" },
      otherwise("code"),
    ],
    rawString: [
      { name: "rawStringEnd", match: [")", { captured: "text" }, '"'], role: "string", pop: true },
      { name: "rawStringText", match: /[^)\n]*\n|[^)\n]+|\)/, role: "string" },
    ],
  },
});
