import { defineConfig, type Plugin } from "vite";
import { sourceAliases } from "../scripts/source-aliases.js";

// CodeMirror writes its styles into a <style> element. Scripts need no exception.
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

const securityPolicy: Plugin = {
  name: "security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
};

export default defineConfig({
  base: "./",
  resolve: { alias: sourceAliases },
  plugins: [securityPolicy],
  worker: { format: "es" },
  // The scan does not follow workers, and a dependency found late would reload the page.
  // Shiki's hundreds of grammars and themes are plain modules, and bundling them ahead would slow the start.
  optimizeDeps: { entries: ["index.html", "grammar-pane/worker.ts"], exclude: ["shiki"] },
  build: { chunkSizeWarningLimit: 1000 },
});
