import { gzipSync } from "node:zlib";
import { bundles } from "../lib/bundles.js";
import { atMost, figure } from "../lib/report.js";

export const title = "What JavaScript support adds to a CodeMirror page.";

export function measure() {
  const [relex, lezer] = bundles().map(({ code }) => ({
    minified: Buffer.byteLength(code),
    gzipped: gzipSync(code, { level: 9 }).length,
  }));
  const row = (bundle, { minified, gzipped }) => ({
    bundle,
    "minified, KB": figure(minified / 1000),
    "gzipped, KB": figure(gzipped / 1000),
  });
  return [
    row("@lezer/javascript and @lezer/lr", lezer),
    { ...row("relex/codemirror and relex/languages/javascript", relex), ...atMost(relex.gzipped / lezer.gzipped, 0.8) },
  ];
}
