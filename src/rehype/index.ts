import { checkOptions, type Fence, type FenceOptions, readFence, type Scanned, scanFence } from "../fences/fence.js";
import { Languages } from "../fences/languages.js";
import { type LineToken, tokensByLine } from "../render/line-tokens.js";
import { hasLines, lineAttributes } from "../render/lines.js";

export interface RehypeRelexOptions extends FenceOptions {
  /** With false, only `languages` are known, and the plugin is always synchronous. */
  load?: boolean;
}

/** What we use of a hast node. With it, the declarations need no other package. */
interface Node {
  type: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
  value?: string;
  data?: object;
}

interface Block extends Fence {
  readonly pre: Node;
  readonly element: Node;
}

/** A rehype plugin that colours each `<pre><code class="language-…">`, and loads the shipped languages that those name. */
export default function rehypeRelex(options?: RehypeRelexOptions | null): (tree: Node) => Promise<void> | void {
  const settings = options ?? {};
  checkOptions(settings);
  const languages = new Languages(settings.languages);
  return (tree) => {
    const blocks = blocksOf(tree);
    const colourAll = (): void => {
      for (const block of blocks) {
        const tokenizer = languages.find(block.language);
        if (tokenizer) colour(block, scanFence(block, tokenizer, settings));
      }
    };
    const loading = settings.load === false ? undefined : languages.load(blocks);
    return loading ? loading.then(colourAll) : colourAll();
  };
}

function blocksOf(root: Node): Block[] {
  const blocks: Block[] = [];
  const nodes = [root];
  for (const node of nodes) {
    for (const child of node.children ?? []) {
      const fence = node.tagName === "pre" && child.tagName === "code" && fenceOf(child);
      if (fence) blocks.push({ ...fence, pre: node, element: child });
      else nodes.push(child);
    }
  }
  return blocks;
}

/** Code with elements in it is left alone, since colouring would lose them. */
function fenceOf(code: Node): Fence | undefined {
  const { children = [], data, properties } = code;
  const named = classesOf(code).find((name) => /^lang(?:uage)?-/.test(name));
  if (!named || children.some(({ type }) => type !== "text")) return undefined;
  const meta = (data && "meta" in data ? data.meta : properties?.metastring) ?? "";
  return readFence(`${named.slice(named.indexOf("-") + 1)} ${meta}`, children.map(({ value }) => value).join(""));
}

function classesOf({ properties }: Node): string[] {
  const names = properties?.className ?? [];
  return Array.isArray(names) ? names.map(String) : String(names).split(/\s+/);
}

function colour({ pre, element, code, language }: Block, { tree, options, ending }: Scanned): void {
  const attributesOf = hasLines(options) && lineAttributes(options);
  element.children = tokensByLine(tree, code, options).flatMap((line) => {
    const nodes = line.tokens.map(nodeOf);
    const end = line.ending || ending;
    const after = end ? [text(end)] : [];
    if (!attributesOf) return [...nodes, ...after];
    const { class: names, "data-line": dataLine, "data-cr": dataCr } = attributesOf(line.ending);
    return [span({ className: names.split(" "), dataLine, dataCr }, nodes), ...after];
  });
  // Without a space before them, the marks have become part of the class.
  const className = classesOf(element).map((name) =>
    name.startsWith(`language-${language}{`) ? `language-${language}` : name,
  );
  element.properties = { ...element.properties, className };
  const own = (pre.properties ??= {});
  if (options.theme) own.style = [options.theme.css, own.style].filter(Boolean).join(";");
  else own.className = [...new Set([...classesOf(pre), "relex"])];
}

function nodeOf({ text: value, className, style }: LineToken): Node {
  if (className) return span({ className: className.split(" ") }, [text(value)]);
  if (!style) return text(value);
  const css = Object.entries(style).map(([name, to]) => `${name.replace(/[A-Z]/g, "-$&").toLowerCase()}:${to}`);
  return span({ style: css.join(";") }, [text(value)]);
}

function text(value: string): Node {
  return { type: "text", value };
}

function span(properties: Record<string, unknown>, children: Node[]): Node {
  return { type: "element", tagName: "span", properties, children };
}
