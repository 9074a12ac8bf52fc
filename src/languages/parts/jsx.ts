// JSX, as changes to JavaScript or TypeScript. An element is one push, from its `<` to the end of its closing tag.
//
// Names of closing tags are not compared. An element or a hole that was left open ends at the first thing that
// cannot stand in it.
import type { Change } from "../../grammar/derive.js";
import { pattern } from "../../grammar/pattern.js";
import type { Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";
import { bindings, list, namePart, nameStart, paired } from "./ecmascript.js";

const jsxName = pattern`${nameStart}(?:${namePart}|[-:])*`;
const tagName = pattern`${nameStart}(?:${namePart}|[-:.])*`;

// Text may say anything, so only what is unindented and has the shape of a declaration counts as one.
const declaration =
  /(?:const|let|var) (?:[\w$]+(?: =|:)|[{[])|(?:async )?function\*? [\w$]+[(<]|export (?:default|const|function|class|async|type|interface|[{*])|import (?:[{*"']|[\w$]+ from ["'])/;
const openElement: Rule = { name: "openElement", match: pattern`\s*\n(?=${declaration})`, pop: true, rescan: true };
const statementEnd: Rule = { name: "statementEndInText", match: /,?\s*\n[ \t]*\)+;[\r\n]/, pop: true, rescan: true };
const openTag: Rule = { name: "openTag", match: /[^]/, pop: true, rescan: true };
const hole: Rule = { name: "jsxHole", match: "{", role: "brace", push: "jsxHole" };

const closingTagInHole: Rule = {
  name: "closingTagInHole",
  match: /<\/(?=[\w$.:-]*>)/,
  inside: "jsxHole",
  pop: true,
  rescan: true,
};

function attributeValue(quote: string, text: RegExp): Rule[] {
  return [
    { ...openElement, pop: false, next: "attributes" },
    { name: "valueBreak", match: /\s*\n/, role: "string" },
    { name: "valueText", match: text, role: "string" },
    { name: "valueEnd", match: pattern`${text}?${quote}`, role: "string", next: "attributes" },
  ];
}

export const jsxChanges: Change[] = [
  {
    add: [
      {
        name: "element",
        match: pattern`<(?=[ \t]*(?:${nameStart}|>|/\*))`,
        role: "angleBracket",
        next: "afterElement",
        push: "element",
      },
      { name: "strayClosingTag", match: /<(?=\/[^*])/, role: "angleBracket", next: "operator", push: "closingTag" },
    ],
    before: "operators",
    mode: "main",
  },
  { update: "countedBrace", with: { inside: [...paired, "jsxHole"] } },
  { update: "openExpression", with: { inside: ["parens", "hole", "brackets", ...bindings, "jsxHole"] } },
  {
    add: [{ name: "jsxHoleEnd", match: "}", inside: "jsxHole", role: "brace", pop: true }, closingTagInHole],
    after: "holeEnd",
  },
  {
    add: [closingTagInHole, { name: "tagEndInHole", match: "/>", inside: "jsxHole", pop: true, rescan: true }],
    before: "divide",
  },
  // No comparison starts a line with `<a`, but a tag does while the operand above it is being typed.
  {
    add: { name: "lineBeforeTag", match: /\s*\n[ \t]*(?=<[A-Za-z>])/, role: "whitespace", next: "main" },
    before: "trivia",
    mode: "operator",
  },
];

export const jsxModes: Record<string, Rule[]> = {
  element: [
    statementEnd,
    { include: "trivia" },
    { name: "standardTag", match: /[a-z][a-z\d-]*/, role: "tagName.standard", next: "afterTagName" },
    { name: "tagName", match: tagName, role: "tagName", next: "afterTagName" },
    otherwise("attributes"),
  ],
  // A tag that was left open ends at the next one.
  afterElement: [{ name: "nextElement", match: /<(?=[A-Za-z>])/, next: "main", rescan: true }, otherwise("operator")],
  afterTagName: [otherwise("attributes")],
  attributes: [
    openElement,
    { include: "trivia" },
    {
      name: "statementInTag",
      match: pattern`${list("const export function let return var")}(?= [^\s=/>])`,
      pop: true,
      rescan: true,
    },
    { name: "attributeName", match: jsxName, role: "attributeName" },
    { name: "elementValue", match: /=(?=<[^/])/, role: "definitionOperator", next: "elementValue" },
    { name: "attributeEquals", match: "=", role: "definitionOperator" },
    { name: "attributeValue", match: /"[^"\r\n]*"|'[^'\r\n]*'/, role: "string" },
    { name: "doubleQuotedValue", match: /"[^"\r\n]*/, role: "string", next: "doubleQuotedValue" },
    { name: "singleQuotedValue", match: /'[^'\r\n]*/, role: "string", next: "singleQuotedValue" },
    hole,
    { name: "tagEnd", match: ">", role: "angleBracket", next: "children" },
    { name: "selfClosing", match: "/", role: "angleBracket", next: "closingTagEnd" },
    openTag,
  ],
  elementValue: [{ name: "valueElement", match: "<", role: "angleBracket", next: "attributes", push: "element" }],
  doubleQuotedValue: attributeValue('"', /[^"\n]+/),
  singleQuotedValue: attributeValue("'", /[^'\n]+/),
  children: [
    openElement,
    statementEnd,
    { name: "whitespace", match: /\s+/, role: "whitespace" },
    { name: "text", match: /[^<{}\s][^<{}\r\n]*/, role: "content" },
    { name: "closingTag", match: /<(?= *\/)/, role: "angleBracket", next: "closingTag" },
    { name: "child", match: "<", role: "angleBracket", push: "element" },
    hole,
    { name: "braceInText", match: "}", pop: true, rescan: true },
  ],
  closingTag: [
    { name: "space", match: / +/, role: "whitespace" },
    { name: "closingSlash", match: "/", role: "angleBracket", next: "closingTagName" },
  ],
  closingTagName: [
    { include: "trivia" },
    { name: "standardTag", match: /[a-z][a-z\d-]*/, role: "tagName.standard", next: "closingTagEnd" },
    { name: "tagName", match: tagName, role: "tagName", next: "closingTagEnd" },
    otherwise("closingTagEnd"),
  ],
  closingTagEnd: [{ include: "trivia" }, { name: "elementEnd", match: ">", role: "angleBracket", pop: true }, openTag],
  jsxHole: [otherwise("main")],
};
