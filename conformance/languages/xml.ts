import { SaxesParser } from "saxes";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";

// saxes reports where a construct ends. Neither a value nor a comment can hold its own opener, which gives the start.
function spansOf(text: string): Span[] | undefined {
  const parser = new SaxesParser();
  const spans: Span[] = [];
  let wellFormed = true;
  // saxes does not read the DTD, and so knows none of its entities.
  parser.on("error", ({ message }) => void (wellFormed &&= message.includes("undefined entity")));
  parser.on("attribute", () => {
    const to = parser.position;
    spans.push({ kind: "string", from: text.lastIndexOf(text[to - 1], to - 2), to });
  });
  parser.on("comment", () => {
    const to = text.indexOf(">", parser.position - 1) + 1;
    spans.push({ kind: "comment", from: text.lastIndexOf("<!--", to - 7), to });
  });
  parser.on(
    "doctype",
    () => void spans.push({ kind: "unchecked", from: text.indexOf("<!DOCTYPE"), to: parser.position }),
  );
  parser.write(text).close();
  for (const { index: from, 0: reference } of text.matchAll(/&[^\s&;<>"']+;/g)) {
    spans.push({ kind: "unchecked", from, to: from + reference.length });
  }
  return wellFormed ? spans : undefined;
}

const packages = ["xkb-data", "fontconfig-config", "shared-mime-info"];

export const subject: Subject = {
  oracle: "saxes",
  source: packages.join(", "),
  debian: { files: packages },
  samples: () => read(packages.flatMap((name) => debianFiles(name, /\.xml$|conf\.avail\/.*\.conf$/))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions:
    "Attribute values count as strings. References are not compared, nor is the document type declaration, which " +
    "saxes does not take apart.",
  limits: ["The conditional sections of an external DTD are not told apart: ignored declarations are coloured too."],
  delimiters: [..."\"'<>/=&;[] \n", "<a ", "<!--", "-->", "<?", "?>", "<![CDATA[", "]]>", "<!DOCTYPE a [", "<!ENTITY "],
};
