import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import { debianFiles, dependency, filesUnder, read } from "../files.js";
import type { Sample, Span, Subject } from "../types.js";

/** The `reinstall` scripts are near copies, so one stands for all. */
const SCRIPTS = /\b(?:install_\w+|reinstall_chrome_stable_win)\.ps1$/;
const KEYWORD =
  /^(?:begin|break|catch|class|continue|data|do|dynamicparam|else|elseif|end|enum|exit|filter|finally|for|foreach|function|hidden|if|in|param|process|return|static|switch|throw|trap|try|until|while)$/;

/** Adds the spans of a node, and then those within it. */
function collect(node: TreeSitter.Node, spans: Span[], inString = false): void {
  const { type, startIndex: from, endIndex: to } = node;
  const isString = /^(?:expandable_(?:here_)?string_literal|verbatim_(?:here_)?string_characters)$/.test(type);
  // A node may start with the space before it.
  const add = (kind: Span["kind"], maybe = false): number =>
    spans.push({ kind, from: from + Math.max(0, node.text.search(/\S/)), to, maybe });
  if (isString) add("string");
  else if (inString && /^(?:variable|sub_expression)$/.test(type)) add("code");
  else if (type === "comment") add("comment");
  else if (/^(?:integer|real)_literal$/.test(type)) add("number");
  else if (!node.isNamed && KEYWORD.test(type)) add("keyword");
  else if (type === "generic_token" && /^\d+$/.test(node.text)) add("number", true);
  if (node.childCount === 0 && /^(?:\$(?:true|false|null|this)|default|using)$/i.test(node.text)) add("keyword", true);
  for (const child of node.children) collect(child!, spans, isString);
}

async function spans(samples: readonly Sample[]): Promise<(Span[] | undefined)[]> {
  const { Parser, Language } = createRequire(import.meta.url)("@vscode/tree-sitter-wasm") as typeof TreeSitter;
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(
    await Language.load(readFileSync(dependency("@vscode/tree-sitter-wasm/wasm/tree-sitter-powershell.wasm"))),
  );
  return samples.map(({ text }) => {
    const tree = parser.parse(text)!;
    const found: Span[] | undefined = tree.rootNode.hasError ? undefined : [];
    if (found) collect(tree.rootNode, found);
    tree.delete();
    return found;
  });
}

export const subject: Subject = {
  oracle: "tree-sitter-powershell",
  source: "a few scripts of Playwright and Python; no large corpus was found in a package",
  debian: { files: ["libpython3.11-stdlib"] },
  samples: () =>
    read([...filesUnder(dependency("playwright-core/bin"), SCRIPTS), ...debianFiles("libpython3.11-stdlib", /\.ps1$/)]),
  spans,
  conventions: "`$true`, `$false`, `$null`, `$this`, `default` and `using` may count as keywords.",
  limits: ["After a `)` in a command's arguments, a parameter such as `-f` or `-in` is taken for the operator."],
  delimiters: [..."\"'`$#{}()[]|. \n", "<#", "#>", "$(", '@"\n', '\n"@', "@'\n", "\n'@"],
};
