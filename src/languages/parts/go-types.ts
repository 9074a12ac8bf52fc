// Go's types (The Go Programming Language Specification, "Types"). Each of these modes is pushed, and pops at its end.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Rule } from "../../grammar/types.js";
import { list, otherwise } from "./common.js";

export const letter = /[_\p{L}]/u;
export const name = pattern`${letter}[_\p{L}\p{Nd}]*`;
export const space: Rule = { name: "space", match: /[ \t]+/, role: "whitespace" };

export const standardTypes = [
  ...list("any bool byte comparable complex64 complex128 error float32 float64 rune string"),
  ...list("int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr"),
];

/** A declared name is followed by its type, perhaps after more names: `a, b int`, but not `int, chan T`. */
const typed = pattern`${name}(?=(?:,[ \t]*(?!chan |func )${name})*[ \t]+(?:${letter}|[[(~.]|<-|\*\S))`;

/** The start of a function's declaration closes whatever was left open above it. */
export const topLevel: Rule = { match: /\s*\n(?=func )/, role: "whitespace", pop: "all", next: "main" };
const statement: Rule = {
  match: pattern`${list("case const defer for go if import return switch type var")}(?=[ \t])`,
  pop: "all",
  next: "main",
  rescan: true,
};
const end: Rule = { match: /[^]/, pop: true, rescan: true };
export const aType: Rule = { match: pattern`${letter}|[*[(<.]`, push: "typeExpression", rescan: true };

const declares = (role: Role): Rule[] => [
  { words: list("chan func interface map struct"), push: "typeExpression", rescan: true },
  { match: typed, role, push: "typeExpression" },
  { match: name, push: "typeExpression", rescan: true },
];

/** A list of types between brackets, with `rules` for the names that it declares. */
function listOf(close: "paren" | "brace", ...rules: Rule[]): Rule[] {
  const closers: Rule[] =
    close === "brace"
      ? [{ match: "}", role: "brace", pop: true }]
      : [
          { match: ")", role: "paren", pop: true },
          { match: "]", role: "squareBracket", pop: true },
          { match: /[{}]/, pop: true, rescan: true },
        ];
  return [...closers, ...rules, { include: "betweenTypes" }];
}

const body = (mode: string): Rule[] => [space, { match: "{", role: "brace", next: mode }, end];

export const typeModes: Record<string, Rule[]> = {
  typeExpression: [
    space,
    statement,
    { name: "composite", match: "map", role: "definitionKeyword", next: "mapKey" },
    { name: "composite", match: "struct", role: "definitionKeyword", next: "struct" },
    { name: "composite", match: "interface", role: "definitionKeyword", next: "interface" },
    { name: "chan", match: "chan", role: "definitionKeyword" },
    { name: "func", match: "func", role: "definitionKeyword", next: "signature" },
    { name: "nil", match: "nil", role: "null", pop: true },
    { name: "standardType", words: standardTypes, role: "typeName.standard", pop: true },
    { name: "qualifier", match: pattern`${name}(?=\.)`, role: "namespace" },
    { match: pattern`${name}(?=\[)`, role: "typeName", next: "typeArguments" },
    { name: "typeReference", match: name, role: "typeName", pop: true },
    { name: "pointer", match: /[*.]/, role: "derefOperator" },
    { match: /<-?|~/, role: "operator" },
    { match: "...", role: "punctuation" },
    { match: "[", role: "squareBracket", push: "nested" },
    { match: "(", role: "paren", next: "types" },
    end,
  ],
  mapKey: [space, { match: "[", role: "squareBracket", next: "typeExpression", push: "types" }, end],
  typeArguments: [{ match: "[", role: "squareBracket", next: "types" }, end],
  struct: body("fields"),
  interface: body("methods"),
  typeSpec: [
    space,
    { match: pattern`\[(?=${typed})`, role: "squareBracket", push: "typeParameters" },
    { match: "=", role: "definitionOperator" },
    otherwise("typeExpression"),
  ],
  signature: [
    space,
    { match: "[", role: "squareBracket", push: "typeParameters" },
    { match: "(", role: "paren", next: "result", push: "parameters" },
    end,
  ],
  result: [
    space,
    { match: "(", role: "paren", next: "parameters" },
    { match: "func", next: "typeExpression", rescan: true },
    // What seemed to be the parameters was a receiver.
    { match: pattern`${name}(?=\()`, role: "propertyName.function.definition", next: "signature" },
    otherwise("typeExpression"),
  ],

  betweenTypes: [
    topLevel,
    { include: "trivia" },
    { match: /[,;]/, role: "separator" },
    { match: /[|~]/, role: "operator" },
    { match: /`[^`]*`?|"(?:\\.|[^"\\\r\n])*"?/, role: "string" },
    aType,
  ],
  types: listOf("paren"),
  parameters: listOf("paren", statement, ...declares("variableName.definition")),
  typeParameters: listOf("paren", ...declares("typeName.definition")),
  typeGroup: listOf("paren", statement, { match: name, role: "typeName.definition", push: "typeSpec" }),
  fields: listOf("brace", statement, ...declares("propertyName.definition")),
  methods: listOf(
    "brace",
    { match: "func", push: "typeExpression", rescan: true },
    { match: pattern`${name}(?=\()`, role: "propertyName.function.definition", push: "signature" },
  ),
};
