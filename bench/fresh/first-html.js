// Run in a fresh process, with a tool and a language, and the text on standard input. Prints the time from the first
// import to the HTML, the HTML, and that of a second run.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const tools = {
  async relex(language, text) {
    const [{ tokenizer }, { toHtml }] = await Promise.all([
      import(`relex/languages/${language}`),
      import("relex/render"),
    ]);
    return toHtml(tokenizer.tokenize(text), text);
  },
  // Prism is CommonJS, so `require` is the quicker way to it. An ES module would `import` it, as it does relex.
  "Prism by `require`"(language, text) {
    const require = createRequire(import.meta.url);
    const Prism = require("prismjs");
    if (!Prism.languages[language]) require(`prismjs/components/prism-${language}.js`);
    return Prism.highlight(text, Prism.languages[language], language);
  },
  async "Prism by `import`"(language, text) {
    const { default: Prism } = await import("prismjs");
    if (!Prism.languages[language]) await import(`prismjs/components/prism-${language}.js`);
    return Prism.highlight(text, Prism.languages[language], language);
  },
};

const [tool, language] = process.argv.slice(2);
const text = readFileSync(0, "utf8");
const start = performance.now();
const html = await tools[tool](language, text);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, html, warm: await tools[tool](language, text) }));
