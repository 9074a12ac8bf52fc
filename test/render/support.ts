import fc from "fast-check";
import { parseFragment } from "parse5";
import { compile } from "../../src/index.js";

/** What a parser makes of the HTML: its text, and the class of each code unit. Anything but flat spans is an error. */
export function parsed(html: string) {
  let text = "";
  const classes: string[] = [];
  const [code, ...rest] = (parseFragment(`<pre><code>${html}</code></pre>`).childNodes[0] as any).childNodes;
  if (rest.length > 0) throw new Error("The HTML left its element");
  for (const node of code.childNodes) {
    const isSpan = node.tagName === "span" && node.attrs.length === 1 && node.childNodes.length === 1;
    const { value } = isSpan ? node.childNodes[0] : node;
    if (value === undefined) throw new Error(`Unexpected node ${node.nodeName}`);
    text += value;
    for (let i = 0; i < value.length; i++) classes.push(isSpan ? node.attrs[0].value : "");
  }
  return { text, classes };
}

/** The tree of the text "x", as one token of a role. */
export function oneToken(role: string) {
  return compile({ rules: [{ match: "x", role }] }).tokenize("x");
}

const pieces = [
  ..."\"'`\\/*<>&; \t\n\r\0\x07\b\f\x1b\x7f\x80\x85\x9b\x9f\xa0é\u07ff\u0800€\u202a\u202e\u2066\u2069\ufeff\uffff😀\u{10ffff}",
  ...["\r\n", "//", "/*", "*/", "${", "}", "let ", "name", "12", "&amp;", "</span>", "<script>", "\x1b[2J"],
  ...["\ud83d", "x\ude00"],
];

export const source = fc
  .array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" })
  .map((parts) => parts.join(""))
  // parse5 pairs a lone low surrogate with another that follows it.
  .filter((text) => !/[\udc00-\udfff]{2}/.test(text));

/** Also texts of several blocks and leaves, with the awkward characters falling on their borders. */
export const anySource = fc.oneof(
  { weight: 20, arbitrary: source },
  { weight: 1, arbitrary: source.map((text) => text.repeat(Math.ceil(20_000 / (text.length + 1)))) },
);

export const seeded = { seed: 7, numRuns: 300 };
