import { readFileSync } from "node:fs";
import { toggleComment } from "@codemirror/commands";
import { indentRange } from "@codemirror/language";
import { expect, test } from "vitest";
import { matchingBracket } from "../../../src/codemirror/index.js";
import { compile } from "../../../src/index.js";
import { tokenizerOf } from "../../languages/support.js";
import { editor, folds, run, shown, type } from "./support.js";

const [php, jinja, go, yaml] = await Promise.all(["php", "jinja", "gotemplate", "yaml"].map(tokenizerOf));
const [ansible, helm] = [jinja.withHost(yaml), go.withHost(yaml)];
const sample = (name: string): string =>
  readFileSync(new URL(`../../../demo/samples/${name}.txt`, import.meta.url), "utf8");

test.each([
  ["PHP", php, sample("php").replace(/^( {4})+(?=[^<\s])/gm, (space) => space.slice(space.length / 2))],
  ["Jinja", jinja, sample("jinja")],
  ["a Go template", go, sample("gotemplate")],
  ["braces across PHP's tags", php, "<?php if ($a) { ?>\n  <b>c</b>\n<?php } else { ?>\n  d\n<?php } ?>\ne"],
  ["colons within PHP", php, "<?php\nif ($a):\n  if ($b)\n    c();\nelse:\n  d();\nendif;\ne();"],
  ["tags without an end", jinja, '{% set a = 1 %}\n{% trans "b" %}\n{% block c d %}\n{% set e %}\n  f\n{% endset %}'],
])("reindenting restores %s", async (_, language, text) => {
  const state = await editor(language, text.replace(/^ +/gm, ""));
  expect(indentRange(state, 0, state.doc.length).apply(state.doc).toString()).toBe(text);
});

test.each([
  [jinja, "{% if a %}\nb\n{% else %}\nc\n{% endif %}", "{% if a %}\n  b\n{% else %}\n  c\n{% endif %}"],
  [go, "{{range .}}\nb\n{{- end}}", "{{range .}}\n  b\n{{- end}}"],
  [php, "<?php if ($a): ?>\nb\n<?php endif ?>", "<?php if ($a): ?>\n  b\n<?php endif ?>"],
  [helm, "a:\n{{- if .B }}\nc:\nd: 1\n{{- end }}", "a:\n  {{- if .B }}\n  c:\n    d: 1\n  {{- end }}"],
])("typing places the lines of block %#", async (language, keys, text) => {
  expect(shown(type(await editor(language, ""), keys))).toBe(`${text}‸`);
});

test.each([
  [jinja, "  {% if a %}", "  {# {% if a %} #}"],
  [jinja, "<b>a</b>", "<!-- <b>a</b> -->"],
  [helm, "{{- if .A }}", "{{/* {{- if .A }} */}}"],
  [helm, "a: {{ .B }}", "# a: {{ .B }}"],
  [php, "<?php\nf();", "<?php\n// f();"],
])("a line takes the comment of the language that it starts in, case %#", async (language, text, commented) => {
  const state = run(await editor(language, `${text.slice(0, -1)}‸${text.at(-1)}`), toggleComment);
  expect(state.doc.toString()).toBe(commented);
  expect(run(state, toggleComment).doc.toString()).toBe(text);
});

test("block words pair and fold across the host's text", async () => {
  const text = "{% if a %}{% for b in c if d %}\n<i>\n{% else %}\n{% endfor %}{% endif %}";
  const state = await editor(jinja, text);
  const partner = (word: string): number | undefined => matchingBracket(state, text.indexOf(word))?.from;
  expect(["if", "for", "else"].map(partner)).toEqual(["endif", "endfor", "endfor"].map((end) => text.indexOf(end)));
  expect(folds(await editor(go, "{{ if .A }}\nb\n{{ end }}"))).toEqual({ 1: "\nb\n" });
});

const roleOf = (tokenizer, text: string, word: string): string =>
  tokenizer.tokenize(text).tokenAt(text.indexOf(word)).role;

test.each([
  [ansible, "a: {{ v }}\nkey: 1", "propertyName.definition"],
  [ansible, "{{ v }}key: 1", "propertyName.definition"],
  [ansible, "a: |\n  b\n{% if c %}\n  key: 1\n{% endif %}", "string"],
  [helm, "a: |\n  b\n{{ .C | indent 2 }}{{ end }}\n  key: 1", "string"],
  [helm, 'a:\n{{- include "b" (dict\n  "c" 1) | nindent 2 }}\n  - "key"', "string"],
  [helm, 'a: {{ include "b" . | nindent 2 }}\r\n  - "key"', "string"],
])("YAML stays right around tags, case %#", (language, text, role) => {
  expect(roleOf(language, text, "key")).toBe(role);
});

test("a snippet of PHP starts in code, and can leave it and come back", () => {
  const snippet = compile({
    languages: [php],
    rules: [{ match: "@", push: "rest", embed: { language: "php", mode: "code" } }],
    modes: { rest: [{ match: "@", pop: true }] },
  });
  const roles = ["echo", "div", "return"].map((word) => roleOf(snippet, "@echo 1 ?><div><?php return;", word));
  expect(roles).toEqual(["keyword", "tagName", "controlKeyword"]);
});
