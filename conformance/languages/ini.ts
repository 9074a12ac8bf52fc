import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import { debianFiles, dependency, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const packages = ["php8.2-common", "systemd", "openjdk-17-jre-headless"];
const files = /(?:\.(?:ini|ini-\w+|properties|service|socket|target|timer)|\/etc\/systemd\/\w+\.conf)$/;

function spansOf(parser: TreeSitter.Parser, text: string): Span[] | undefined {
  // The grammar wants a section first and a line break last.
  const header = "[a]\n";
  const tree = parser.parse(`${header}${text}\n`)!;
  const spans: Span[] = [];
  for (const node of tree.rootNode.descendantsOfType(["comment", "setting_value"])) {
    const [from, to] = [node!.startIndex - header.length, Math.min(text.length, node!.endIndex - header.length)];
    if (node!.type === "comment") spans.push({ kind: "comment", from, to });
    else spans.push({ kind: "string", from: to - text.slice(from, to).trimStart().length, to });
  }
  const rejected = tree.rootNode.hasError;
  tree.delete();
  return rejected ? undefined : spans;
}

export const subject: Subject = {
  oracle: "tree-sitter-ini",
  source: "PHP's settings, systemd's units, the JDK's properties",
  debian: { files: packages },
  samples: () => read(packages.flatMap((name) => debianFiles(name, files))),
  async spans(samples) {
    const { Parser, Language } = createRequire(import.meta.url)("@vscode/tree-sitter-wasm") as typeof TreeSitter;
    await Parser.init();
    const parser = new Parser();
    parser.setLanguage(await Language.load(dependency("@vscode/tree-sitter-wasm/wasm/tree-sitter-ini.wasm")));
    return samples.map(({ text }) => spansOf(parser, text));
  },
  classOf: (role) => (/^(?:number|bool|variableName)$/.test(role) ? "string" : undefined),
  conventions: "A whole value counts as a string, with its numbers, truth values and variables.",
  limits: ["After a value, a blank and then `;` or `#` start a comment, even in `.properties`, where they are text."],
  delimiters: [..."\"'\\[]=:;#! \n", "a=", "${", "}", "\\\n", '="', "='"],
};
