import { parseTOML, traverseNodes } from "toml-eslint-parser";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const packages = ["golang-github-burntsushi-toml-dev", "rust-src", "golang-github-pelletier-go-toml.v2-dev"];
// The other gzipped files hold little but numbers.
const files = /(?:\.toml|(?:twitter|citm_catalog)\.toml\.gz|Cargo\.lock)$/;

function spansOf(text: string): Span[] | undefined {
  let program;
  try {
    program = parseTOML(text, { tomlVersion: "1.1" });
  } catch {
    return undefined;
  }
  const spans: Span[] = program.comments.map(({ range: [from, to] }) => ({ kind: "comment", from, to }));
  traverseNodes(program, {
    enterNode(node) {
      const [from, to] = node.range;
      if (node.type !== "TOMLValue") return;
      spans.push({
        kind: node.kind === "string" ? "string" : node.kind === "boolean" ? "keyword" : "number",
        from,
        to,
      });
    },
    leaveNode() {},
  });
  return spans;
}

export const subject: Subject = {
  oracle: "toml-eslint-parser",
  source: "Rust's manifests and lock files, the test data of two Go libraries",
  debian: { files: packages },
  samples: () => read(packages.flatMap((name) => debianFiles(name, files))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "A quoted key is a name, not a string. Dates and times count as numbers.",
  delimiters: [..."\"'\\[]{},.=# \n1", '"""', "'''", "a = "],
};
