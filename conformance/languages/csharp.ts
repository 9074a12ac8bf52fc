import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const { Language, Parser } = createRequire(import.meta.url)("@vscode/tree-sitter-wasm") as typeof TreeSitter;

function kindOf(type: string, named: boolean): Span["kind"] | undefined {
  if (type === "comment") return "comment";
  if (/string_literal$|^character_literal$|^interpolated_string_expression$|^interpolation_format/.test(type))
    return "string";
  if (type === "interpolation") return "code";
  if (type === "preproc_pragma" || type === "preproc_nullable") return "unchecked";
  if (type === "integer_literal" || type === "real_literal") return "number";
  return (named ? type === "null_literal" || type === "modifier" : /^[a-z]+$/.test(type)) ? "keyword" : undefined;
}

function collect(cursor: TreeSitter.TreeCursor, spans: Span[]): Span[] {
  do {
    const type = cursor.nodeType;
    const kind = kindOf(type, cursor.nodeIsNamed);
    if (kind) spans.push({ kind, from: cursor.startIndex, to: cursor.endIndex });
    if (type !== "identifier" && kind !== "unchecked" && cursor.gotoFirstChild()) {
      collect(cursor, spans);
      cursor.gotoParent();
    }
  } while (cursor.gotoNextSibling());
  return spans;
}

export const subject: Subject = {
  oracle: "tree-sitter-c-sharp",
  source: "UniRx",
  samples: () => read(filesUnder(dependency("com.neuecc.unirx"), /\.cs$/), 1_200_000),
  async spans(samples) {
    await Parser.init();
    const parser = new Parser();
    parser.setLanguage(await Language.load(dependency("@vscode/tree-sitter-wasm/wasm/tree-sitter-c-sharp.wasm")));
    return samples.map(({ text }) => {
      const tree = parser.parse(text)!;
      const spans = tree.rootNode.hasError ? undefined : collect(tree.walk(), []);
      tree.delete();
      return spans;
    });
  },
  conventions: "The words of `#pragma` and `#nullable` are left out.",
  limits: [
    "A type is known by its place, so one before a static member is a variable.",
    "Text that `#if` leaves out is read as code.",
  ],
  delimiters: [..."\"'\\{}()<>:#. \n", "//", "/*", "*/", '@"', '$"', '$@"', '"""', '$$"""', "{{", "}}"],
};
