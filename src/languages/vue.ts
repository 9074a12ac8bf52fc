// Vue's single-file components. As in Vue's own parser, an interpolation ends at the first `}}` and a directive at its
// closing quote, whatever the code holds. That code is read as TypeScript, since the script that says so may come later.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";
import { block, component, endTag, lang, tag, tagName } from "./parts/component.js";
import { beforeQuotedValue, codeModes, codeReferences, codeValue, voidElements } from "./parts/markup.js";
import { grammar as tsx } from "./tsx.js";

const argument = /(?:\[[^\s\]=>]*\]|[^\s/<>=])*/;
const bindings = { language: "typescript", mode: "binding" };
const role = "attributeName.special";

const directives: Rule[] = [
  { match: /[^\s/<>={]+/, inside: "pre", role: "attributeName" },
  { match: "v-pre", role, push: "pre" },
  { match: pattern`v-for${beforeQuotedValue}`, role, push: "loop" },
  { name: "slot", match: pattern`(?:v-slot|#|slot-scope)${argument}${beforeQuotedValue}`, role, push: "slot" },
  { name: "directive", match: pattern`(?:v-|[:@.])${argument}${beforeQuotedValue}`, role, push: "directive" },
  { name: "bareDirective", match: pattern`(?:v-|[:@.#])${argument}`, role },
];

/** The names of `(item, index) in list`. */
function loop(quote: string, next: string): Rule[] {
  return [
    { match: quote, role: "attributeValue", pop: true },
    { match: /[()]/, role: "paren", hole: true },
    { match: /(?<=[\s)])(?:in|of)(?=\s)/, role: "operatorKeyword", next, embed: "typescript" },
  ];
}

const rawText: Rule = { match: /[^<\n]*\n|[^<\n]+|</, role: "content" };

export const grammar: Grammar = derive(component, {
  name: "vue",
  languages: [...component.languages!, tsx],
  changes: [
    { add: directives, before: "styleAttribute" },
    {
      add: [
        { match: pattern`${voidElements}`, inside: "pre", role: "tagName", next: "voidTag" },
        { match: tagName, inside: "pre", role: "tagName", push: "pre" },
        { match: "template", role: "tagName", next: "templateTag" },
        { match: /(?<=^<)i18n/m, role: "tagName", next: "i18nTag" },
      ],
      before: "script",
    },
    { add: { match: tagName, inside: "pre", role: "tagName", pop: true, next: "endTag" }, before: "endTagName" },
  ],
  modes: {
    expressions: [
      { match: /\{\{?/, inside: "pre", role: "content" },
      { name: "interpolation", match: "{{", role: "brace.special", push: "interpolation", embed: "typescript" },
      { match: "{", role: "content" },
    ],
    interpolation: [{ match: "}}", role: "brace.special", pop: true }, ...codeReferences],
    directive: codeValue("typescript"),
    slot: codeValue(bindings),
    ...codeModes(codeReferences),
    loop: codeValue(bindings, "loop"),
    loopDouble: loop('"', "codeDouble"),
    loopSingle: loop("'", "codeSingle"),

    // Nothing is code within `v-pre`. There, and only there, each open element is on the stack.
    pre: [otherwise("tag")],
    tag: [{ match: "/>", inside: "pre", role: "angleBracket", pop: true, next: "main" }, ...tag({ next: "main" })],
    voidTag: tag({ next: "main" }),

    scriptTag: [lang(/[jt]sx/, "tsxTag"), ...component.modes!.scriptTag],
    tsxTag: block("script", "tsx"),
    templateTag: [lang(/pug|jade/, "pugTag"), { include: "tag" }],
    pugTag: block("template"),
    template: [endTag("template"), rawText],
    i18nTag: [lang(/ya?ml/, "yamlTag"), ...block("i18n", "json")],
    i18n: [endTag("i18n")],
    yamlTag: block("yaml"),
    yaml: [endTag("i18n"), rawText],
  },
});
