// XML 1.0 (fifth edition). Elements stay off the stack. Declarations are read outside an internal subset too, as in
// a .dtd file.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";
import { cdata, instruction, markupComment, quotedValue } from "./parts/markup.js";

// Beyond Latin-1 this admits a few symbols that the specification leaves out.
const nameStart = /[:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u2070-\u2fef\u3001-\u{effff}]/u;
const namePart = pattern`${nameStart}|[-.\d\xb7\u203f\u2040]|\u200c|\u200d`;
const name = pattern`${nameStart}${namePart}*`;

const whitespace: Rule = { name: "whitespace", match: /[ \t\r\n\ufeff]+/, role: "whitespace" };

/** Markup cannot stand in a tag or a value, so it shows that one was left open. */
const openTag: Rule = { name: "openTag", match: "<", next: "main", rescan: true };

function value(quote: string, text: RegExp): Rule[] {
  return [
    ...quotedValue(quote, text),
    { name: "openValue", match: pattern`<(?=[/!?]|${nameStart})`, pop: true, rescan: true },
    { name: "strayBracket", match: "<", role: "attributeValue" },
  ];
}

function literal(quote: string, text: RegExp): Rule[] {
  return [
    { name: "literalText", match: pattern`${text}?\n|${text}`, role: "string" },
    { name: "literalEnd", match: pattern`${text}?${quote}`, role: "string", pop: true },
  ];
}

export const grammar: Grammar = {
  name: "xml",
  aliases: ["svg", "xsd", "xsl", "xslt", "rss", "plist"],
  editor: { blockComment: ["<!--", "-->"], brackets: ["[]"], elements: {}, keywords: [] },
  rules: [
    whitespace,
    { name: "tagStart", match: /<\/?/, role: "angleBracket", next: "tagName" },
    { name: "text", match: /[^<& \t\r\n\ufeff][^<&\r\n]*|&/, role: "content" },
    { include: "references" },
    { include: "remarks" },
    { name: "cdata", match: "<![CDATA[", role: "meta", push: "cdata" },
    { name: "declaration", match: /<![a-zA-Z]*/, role: "documentMeta", next: "declaration" },
  ],
  modes: {
    references: [{ name: "reference", match: pattern`&(?:#\d+|#x[\da-fA-F]+|${name});`, role: "character" }],
    remarks: [
      { name: "comment", match: "<!--", role: "blockComment", push: "comment" },
      { name: "instruction", match: "<?", role: "processingInstruction", push: "instruction" },
    ],
    comment: markupComment(/--+>/),
    instruction,
    cdata,

    tagName: [
      { name: "tagName", match: name, role: "tagName", next: "tag" },
      { name: "tagEnd", match: ">", role: "angleBracket", next: "main" },
      otherwise("main"),
    ],
    tag: [
      whitespace,
      { name: "tagEnd", match: /\/?>/, role: "angleBracket", next: "main" },
      { name: "attributeName", match: name, role: "attributeName" },
      { name: "equals", match: "=", role: "definitionOperator" },
      { name: "value", match: /"[^"<&\n]*"|'[^'<&\n]*'/, role: "attributeValue" },
      { name: "doubleQuote", match: /"[^"<&\n]*/, role: "attributeValue", push: "doubleQuoted" },
      { name: "singleQuote", match: /'[^'<&\n]*/, role: "attributeValue", push: "singleQuoted" },
      openTag,
    ],
    doubleQuoted: value('"', /[^"<&\n]+/),
    singleQuoted: value("'", /[^'<&\n]+/),

    declaration: [
      whitespace,
      { name: "declarationEnd", match: ">", role: "documentMeta", next: "main" },
      { name: "subset", match: "[", role: "squareBracket", next: "subset" },
      { name: "subsetEnd", match: "]", role: "squareBracket" },
      {
        name: "keyword",
        match: /#[A-Z]+|ANY|CDATA|EMPTY|ENTITY|ENTITIES|ID(?:REFS?)?|NDATA|NMTOKENS?|NOTATION|PUBLIC|SYSTEM/,
        role: "keyword",
      },
      // The values of an enumeration may start with any character of a name.
      { name: "declaredName", match: pattern`${namePart}+`, role: "typeName" },
      { include: "parameters" },
      { name: "doubleLiteral", match: '"', role: "string", push: "doubleLiteral" },
      { name: "singleLiteral", match: "'", role: "string", push: "singleLiteral" },
      { name: "paren", match: /[()]/, role: "paren" },
      { name: "operator", match: /[|,?*+%]/, role: "operator" },
      openTag,
    ],
    subset: [
      whitespace,
      { include: "remarks" },
      { include: "parameters" },
      { name: "innerDeclaration", match: /<![a-zA-Z]+/, role: "documentMeta", push: "inSubset" },
      otherwise("declaration"),
    ],
    parameters: [{ name: "parameter", match: pattern`%${name};`, role: "variableName" }],
    inSubset: [
      { name: "innerEnd", match: ">", role: "documentMeta", pop: true },
      { name: "openDeclaration", match: /[<[\]]/, pop: true, rescan: true },
      { include: "declaration" },
    ],
    doubleLiteral: literal('"', /[^"\n]+/),
    singleLiteral: literal("'", /[^'\n]+/),
  },
};
