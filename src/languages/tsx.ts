// TypeScript with JSX. There are no `<T>x` assertions, and where an operand is due, `<` starts an element unless what
// follows could not be a tag.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { counted, name } from "./parts/ecmascript.js";
import { jsxChanges, jsxModes } from "./parts/jsx.js";
import { typeArguments } from "./parts/typescript-types.js";
import { grammar as typescript } from "./typescript.js";

// `<T,>`, `<T = U>`, `<const T>` and `<T extends U>`, but not the attribute in `<T extends>` or `<T extends="u">`.
const parameters = pattern`[\r\n]\s*[\w$/]|const [\w$]|[ \t]*${name}(?:[ \t]*[,=]|\s+extends(?:[ \t]+[^\s=/>]|[\r\n]))`;

// `<T>(x: T) => T` is a type even where no type was known to be due, unless a tag closes on its line.
const signature =
  /[A-Z]\w*>\((?![^\r\n]*<\/)(?:\) ?(?:=>|:)|(?:(?:\.\.\.)?\w+\??|[{[][^\r\n]*[}\]]): [^\r\n]*\) ?(?:=>|:))/;

// Type arguments that were left open give way to the rest of their tag, not to code.
const resumeTag: Rule = { name: "resumeTag", match: /[^]/, inside: "element", next: "attributes", rescan: true };

export const grammar: Grammar = derive(typescript, {
  name: "tsx",
  editor: { elements: { comment: ["{/*", "*/}"] } },
  modes: jsxModes,
  changes: [
    { remove: "arrowTypeParameters" },
    {
      update: "typeArguments",
      with: { match: pattern`<(?=${parameters}|${signature})`, push: "typeParameters" },
      mode: "main",
    },
    { update: "typeArguments", with: { match: pattern`<(?=${parameters}|[A-Z]\w*>[ \t]*\()` }, mode: "type" },
    { update: "braceInCount", with: { inside: [...counted, "jsxHole"] } },
    ...jsxChanges,
    { add: typeArguments(/<(?!\/)/, "attributes"), before: "otherwise", mode: "afterTagName" },
    { add: resumeTag, before: "otherwise", mode: "type" },
    { add: resumeTag, before: "otherwise", mode: "abandonedType" },
  ],
});
