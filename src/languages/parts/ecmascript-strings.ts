// The inside of JavaScript's strings and templates.
import { pattern } from "../../grammar/pattern.js";
import type { Rule } from "../../grammar/types.js";
import { escape, name } from "./ecmascript.js";

function quoted(quote: string, text: RegExp): Rule[] {
  return [
    { name: "stringText", match: text, role: "string" },
    { name: "stringEnd", match: pattern`${text}?${quote}`, role: "string", next: "operator" },
    { name: "escape", match: escape, role: "escape" },
    { name: "openString", match: /[\r\n]/, next: "main", rescan: true },
  ];
}

export const stringModes: Record<string, Rule[]> = {
  doubleQuoted: quoted('"', /[^"\\\r\n]+/),
  singleQuoted: quoted("'", /[^'\\\r\n]+/),
  template: [
    { name: "templateText", match: /[^`\\$\n]*\n|[^`\\$\n]+|\$/, role: "string.special" },
    { name: "templateEnd", match: /[^`\\$\n]*`/, role: "string.special", next: "operator" },
    { name: "escape", match: escape, role: "escape" },
    { name: "hole", match: "${", role: "brace.special", push: "hole" },
  ],
  // A template whose tag names one of the given languages is in that language.
  tag: [
    {
      name: "languageTag",
      match: [{ embed: /([\w$]+)/, known: true }, "`"],
      groups: ["variableName.function"],
      role: "string.special",
      next: "embeddedTemplate",
    },
    { name: "call", match: name, role: "variableName.function", next: "operator" },
  ],
  embeddedTemplate: [
    { name: "embeddedEnd", match: "`", role: "string.special", next: "operator" },
    { name: "escape", match: escape, role: "escape", hole: true },
    { name: "embeddedHole", match: "${", role: "brace.special", push: "hole", hole: "x" },
  ],
};
