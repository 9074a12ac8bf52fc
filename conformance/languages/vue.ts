import { parse, type SFCTemplateBlock } from "@vue/compiler-sfc";
import { codeSpans, componentDelimiters, uncheckedReferences } from "../components.js";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

type Node = NonNullable<SFCTemplateBlock["ast"]>["children"][number];
type Located = { loc: { start: { offset: number }; end: { offset: number } } };

const range = ({ loc }: Located): { from: number; to: number } => ({ from: loc.start.offset, to: loc.end.offset });

function spansOf(text: string): Span[] | undefined {
  const { descriptor, errors } = parse(text, {
    sourceMap: false,
    ignoreEmpty: false,
    templateParseOptions: { comments: true },
  });
  if (errors.length > 0) return undefined;
  const spans: Span[] = [];
  const { template, script, scriptSetup, styles, customBlocks } = descriptor;

  // The compiler keeps only the content of a block, so its tag and the comments around it are found in what is left.
  let end = 0;
  const blocks = [template, script, scriptSetup, ...styles, ...customBlocks].flatMap((block) =>
    block ? range(block) : [],
  );
  for (const { from, to } of [...blocks.sort((a, b) => a.from - b.from), { from: text.length, to: 0 }]) {
    for (const { index, 0: found } of text.slice(end, from).matchAll(/<!--[^]*?-->|(?<==)("[^"]*"|'[^']*'|\w+)/g))
      spans.push({ kind: found[0] === "<" ? "comment" : "string", from: end + index, to: end + index + found.length });
    end = to;
  }
  for (const block of [...styles, ...customBlocks]) spans.push({ kind: "unchecked", ...range(block) });
  for (const block of [script, scriptSetup]) {
    if (block)
      spans.push(
        ...codeSpans(text, range(block).from, range(block).to, "", "", block.lang?.endsWith("x") ? "tsx" : "ts"),
      );
  }

  const walk = (node: Node): void => {
    if ("tag" in node) {
      for (const prop of node.props) {
        const { from, to } = range(prop);
        const start = from + (/=\s*/.exec(prop.loc.source)?.index ?? to - from - 1) + 1;
        spans.push({ kind: "string", from: start, to });
        if (!("modifiers" in prop)) {
          if (prop.name === "style") spans.push({ kind: "unchecked", from: start, to });
        } else if (prop.exp) {
          const [before, after] = { slot: ["(", ")=>0"], for: ["for(", ");"], on: ["", ""] }[prop.name] ?? ["(", ")"];
          spans.push(...codeSpans(text, start + 1, to - 1, before, after));
        }
      }
      node.children.forEach(walk);
    } else if (node.loc.source.startsWith("<!--")) spans.push({ kind: "comment", ...range(node) });
    else if ("content" in node && typeof node.content === "object")
      spans.push(...codeSpans(text, range(node).from + 2, range(node).to - 2, "(", ")"));
  };
  template?.ast?.children.forEach(walk);
  return [...spans, ...uncheckedReferences(text)];
}

export const subject: Subject = {
  oracle: "Vue's compiler, with TypeScript's parser for the code",
  source: "reka-ui",
  samples: () => read(filesUnder(dependency("reka-ui/src"), /\.vue$/)),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "Attribute values count as strings. Styles, custom blocks and character references are not compared.",
  limits: [
    "A template in Pug is plain text, and a custom block other than `i18n` is read as markup.",
    "Styles in Less, Sass and Stylus are read as SCSS.",
    "A directive's value without quotes is a string.",
  ],
  delimiters: [...componentDelimiters, "{{", "}}", ' :a="', ' v-for="', " in ", " v-pre>", " #a='"],
};
