import { FstError, visible } from "./error.js";
import { MAX_NODES } from "./limits.js";

const MAX_LABEL = 200;
const MAX_LINES = 12;

/** A Graphviz string that shows these lines as they are. Graphviz gives meaning to `\`, `"` and HTML entities. */
function label(lines: readonly string[]): string {
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "…"] : lines;
  const escape = (line: string): string => visible(line, MAX_LABEL).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `label="${shown.map(escape).join("\\n")}"`;
}

/** A graph in the dot language. Nodes are numbers, and a user's text gets in only through `label`. */
export class Drawing {
  private readonly lines: string[] = [];
  private count = 0;

  newNode(): number {
    if (this.count === MAX_NODES) throw new FstError(`the drawing has more than ${MAX_NODES} nodes`);
    return this.count++;
  }

  node(id: number, lines: readonly string[], look: "plain" | "accepting" | "entry" | "test"): void {
    const style = { plain: "", accepting: ", peripheries=2", entry: ", shape=plaintext", test: ", shape=diamond" };
    this.lines.push(`  ${id} [${label(lines)}${style[look]}];\n`);
  }

  edge(from: number, to: number, text: string, style: "solid" | "dashed" | "dotted" = "solid"): void {
    this.lines.push(`  ${from} -> ${to} [${label([text])}${style === "solid" ? "" : `, style=${style}`}];\n`);
  }

  toString(title: string): string {
    const head = `digraph {\n  rankdir=LR;\n  ${label([title])};\n  node [shape=ellipse, width=0.3, height=0.3];\n`;
    return `${head}${this.lines.join("")}}\n`;
  }
}
