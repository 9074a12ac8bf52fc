import { html } from "@codemirror/lang-html";
import { javascriptLanguage, jsxLanguage, tsxLanguage, typescriptLanguage } from "@codemirror/lang-javascript";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { PostgreSQL } from "@codemirror/lang-sql";
import { StreamLanguage } from "@codemirror/language";
import { diff } from "@codemirror/legacy-modes/mode/diff";
import { shell } from "@codemirror/legacy-modes/mode/shell";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { parser as cpp } from "@lezer/cpp";
import { parser as css } from "@lezer/css";
import { parser as go } from "@lezer/go";
import { tags } from "@lezer/highlight";
import { parser as bareHtml } from "@lezer/html";
import { parser as java } from "@lezer/java";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import { parser as rust } from "@lezer/rust";
import { parser as xml } from "@lezer/xml";
import { parser as yaml } from "@lezer/yaml";
import { registry } from "../../dist/languages/registry.js";
import { tokenizer as ourMarkdown } from "relex/languages/markdown";

const lezer = (parser, name = "Lezer") => ({ name, parser });
const stream = (mode) => ({
  name: "stream mode",
  parser: StreamLanguage.define({ ...mode, tokenTable: { error: tags.invalid } }).parser,
});

/** The peer's language for a fence, if relex's Markdown embeds one of that name. */
function fenceLanguage(info) {
  const word = info.toLowerCase();
  const name = registry.find(({ name, aliases, extensions }) => [name, ...aliases, ...extensions].includes(word))?.name;
  return ourMarkdown.languages.some((language) => language.name === name) ? { parser: peers[name][0].parser } : null;
}

/** The parsers of each language. Where a `@lezer` package is used directly, CodeMirror's adds only props to it. */
export const peers = {
  c: [lezer(cpp, "Lezer (C++)")],
  cpp: [lezer(cpp)],
  css: [lezer(css)],
  diff: [stream(diff)],
  go: [lezer(go)],
  html: [lezer(html().language.parser, "Lezer, nesting scripts and styles"), lezer(bareHtml, "Lezer, bare")],
  java: [lezer(java)],
  javascript: [lezer(javascriptLanguage.parser)],
  json: [lezer(json)],
  jsx: [lezer(jsxLanguage.parser)],
  markdown: [
    lezer(markdown().language.parser, "Lezer, plain `markdown()`"),
    lezer(
      markdown({ base: markdownLanguage, codeLanguages: fenceLanguage }).language.parser,
      "Lezer, with the same fences",
    ),
  ],
  python: [lezer(python)],
  rust: [lezer(rust)],
  shell: [stream(shell)],
  sql: [lezer(PostgreSQL.language.parser, "Lezer (PostgreSQL)")],
  toml: [stream(toml)],
  tsx: [lezer(tsxLanguage.parser)],
  typescript: [lezer(typescriptLanguage.parser)],
  xml: [lezer(xml)],
  yaml: [lezer(yaml)],
};
