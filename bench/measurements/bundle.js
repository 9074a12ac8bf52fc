import { gzipSync } from "node:zlib";
import { bundle } from "../lib/bundles.js";
import { atMost, figure } from "../lib/report.js";

export const title =
  "What a language adds to a CodeMirror page at its start, beside the packages that every editor has.";

/** The peer's package, relex's entries with what is taken of each, and the most that relex may weigh of the peer. */
const contests = [
  ["@codemirror/lang-javascript", { "relex/codemirror": "relex", "relex/languages/javascript": "tokenizer" }, 0.8],
  ["@codemirror/lang-markdown", { "relex/codemirror/markdown": "markdown" }, 1],
];

function sizeOf(source) {
  const files = bundle(source);
  const sum = (measure) => files.reduce((total, code) => total + measure(code), 0);
  return { minified: sum(Buffer.byteLength), gzipped: sum((code) => gzipSync(code, { level: 9 }).length) };
}

const row = (name, { minified, gzipped }) => ({
  bundle: name,
  "minified, KB": figure(minified / 1000),
  "gzipped, KB": figure(gzipped / 1000),
});

export function measure() {
  return contests.flatMap(([name, entries, limit]) => {
    const peer = sizeOf(`export * from "${name}";`);
    const exports = Object.entries(entries).map(([entry, taken]) => `export { ${taken} } from "${entry}";`);
    const relex = sizeOf(exports.join(""));
    const ratio = atMost(relex.gzipped / peer.gzipped, limit);
    return [row(name, peer), { ...row(Object.keys(entries).join(" and "), relex), ...ratio }];
  });
}
