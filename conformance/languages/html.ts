import { type DefaultTreeAdapterTypes as Dom, Parser, type Token } from "parse5";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

/** Takes spans from the tokens, since the tree leaves out the tags that are out of place. */
class Recorder extends Parser<Dom.DefaultTreeAdapterMap> {
  readonly tags: Token.TagToken[] = [];
  readonly spans: Span[] = [];

  override onStartTag(token: Token.TagToken): void {
    this.tags.push(token);
    super.onStartTag(token);
  }

  override onEndTag(token: Token.TagToken): void {
    this.tags.push(token);
    super.onEndTag(token);
  }

  override onComment(token: Token.CommentToken): void {
    this.spans.push({ kind: "comment", from: token.location!.startOffset, to: token.location!.endOffset });
    super.onComment(token);
  }
}

export function htmlSpans(text: string): Span[] {
  const repeated: number[] = [];
  const parser = new Recorder({
    sourceCodeLocationInfo: true,
    scriptingEnabled: false,
    onParseError: ({ code, startOffset }) => void (code === "duplicate-attribute" && repeated.push(startOffset)),
  });
  parser.tokenizer.write(text, true);
  const { tags, spans } = parser;
  const markValue = (
    nameEnd: number,
    name = /[^\s"'/]*$/.exec(text.slice(Math.max(0, nameEnd - 40), nameEnd))![0],
  ): void => {
    const [all, value] = /^\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)/.exec(text.slice(nameEnd)) ?? [];
    if (!all) return;
    const [from, to] = [nameEnd + all.length - value!.length, nameEnd + all.length];
    spans.push({ kind: "string", from, to });
    if (/^(on[a-z]{3,}|style)$/i.test(name) && /["']/.test(text[from]))
      spans.push({ kind: "unchecked", from: from + 1, to: to - 1 });
  };
  for (const nameEnd of repeated) markValue(nameEnd);
  tags.forEach(({ tagName, location }, index) => {
    const { attrs = {}, startOffset, endOffset } = location!;
    for (const [name, attribute] of Object.entries(attrs)) markValue(attribute.startOffset + name.length, name);
    if (text[startOffset + 1] === "/" || (tagName !== "script" && tagName !== "style")) return;
    spans.push({ kind: "unchecked", from: endOffset, to: tags[index + 1]?.location!.startOffset ?? text.length });
  });
  return spans;
}

export const subject: Subject = {
  oracle: "parse5",
  source: "web pages in htmlparser-benchmark",
  samples: () => read(filesUnder(dependency("htmlparser-benchmark/files"), /\.html$/), 2_800_000),
  spans: (samples) => samples.map(({ text }) => withoutReferences(htmlSpans(text), text)),
  conventions:
    "Attribute values count as strings. Character references are not compared, nor is the content of scripts, " +
    "event handlers and styles, whose languages have rows of their own. `noscript` holds markup, as it does with scripting off.",
  limits: [
    "An event handler or a `style` attribute without quotes is a string.",
    "A `<` between attributes starts a new tag, so that a half-typed tag does not swallow the next one. A line that reads like a statement ends a tag too, and `</` at the end of a line starts no comment.",
    "A script or a style whose text starts with a tag on a later line is read as markup, since its end tag is likely still to be typed.",
    "Within `svg` and `math`, a `script` or `style` holds no markup, and HTML in a `foreignObject` is read as foreign.",
  ],
  delimiters: [
    ..."\"'<>/=& \n",
    ...["<a ", "<!--", "-->", "<script>", "</script>", "<style>", "</style>", "<title>", "</title>", "<svg>", "</svg>"],
    ...["<![CDATA[", "]]>", "/*", "`", "<script type=application/json>", ' onclick="', " style='", "&quot;"],
  ],
};

function withoutReferences(spans: Span[], text: string): Span[] {
  for (const { index: from, 0: reference } of text.matchAll(/&#?\w+;/g)) {
    spans.push({ kind: "unchecked", from, to: from + reference.length });
  }
  return spans;
}
