import { checkOptions, type FenceOptions, readFence, scanFence } from "../fences/fence.js";
import { Languages } from "../fences/languages.js";
import { escapeHtml } from "../render/escape.js";
import { toHtml } from "../render/html.js";

export type MarkdownItRelexOptions = FenceOptions;

/** What we use of markdown-it. With it, the declarations need no other package. */
interface MarkdownIt {
  readonly options: {
    langPrefix?: string;
    highlight?: ((code: string, language: string, meta: string) => string) | null;
  };
  readonly utils: { unescapeAll(text: string): string };
  parse(source: string, env: Record<string, never>): readonly { type: string; info: string; content: string }[];
}

const installed = new WeakMap<MarkdownIt, Languages>();

/** A markdown-it plugin that colours fences. An unknown language goes to the highlighter that was there, if any. */
export default function markdownItRelex(md: MarkdownIt, options?: MarkdownItRelexOptions | null): void {
  const settings = options ?? {};
  checkOptions(settings);
  const languages = new Languages(settings.languages);
  installed.set(md, languages);
  const previous = md.options.highlight;
  md.options.highlight = (code, language, meta = "") => {
    const fence = readFence(`${language} ${meta}`, code);
    const tokenizer = languages.find(fence.language);
    if (!tokenizer) return previous?.(code, language, meta) ?? "";
    const { tree, options, ending } = scanFence(fence, tokenizer, settings);
    const pre = options.theme ? attribute("style", options.theme.css) : attribute("class", "relex");
    const named = attribute("class", (md.options.langPrefix ?? "") + fence.language);
    return `<pre ${pre}><code ${named}>${toHtml(tree, code, options)}${escapeHtml(ending)}</code></pre>`;
  };
}

/** Loads the shipped languages that a document's fences name, which `md.render` cannot wait for. */
export async function loadFences(md: MarkdownIt, source: string): Promise<void> {
  const languages = installed.get(md);
  if (!languages) throw new TypeError("loadFences needs a markdown-it that has the plugin: md.use(markdownItRelex)");
  const fences = md.parse(source, {}).filter(({ type }) => type === "fence");
  await languages.load(fences.map(({ info, content }) => readFence(md.utils.unescapeAll(info), content)));
}

function attribute(name: string, value: string): string {
  return `${name}="${escapeHtml(value).replaceAll('"', "&quot;")}"`;
}
