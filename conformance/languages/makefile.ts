import { debianFiles, read } from "../files.js";
import { shikiSpans } from "../shiki.js";
import type { Span, Subject } from "../types.js";
import { subject as shell } from "./shell.js";

const packages = ["git", "dpkg-dev", "golang-1.19-src", "rust-src"];

const ASSIGNMENT = /^\t+\w+ *[:+?]?=/;

const hasScope = (scopes: readonly string[], wanted: RegExp): boolean => scopes.some((scope) => wanted.test(scope));

/** What the shell is given for a line of a recipe, at the same length: letters stand for make's references. */
function scriptOf(line: string): string {
  let script = line.replace(/^[\s@+-]+/, (prefix) => " ".repeat(prefix.length));
  script = script.replace(/\$[^({]/g, (mark) => (mark === "$$" ? "\u0001\u0002" : "\u0001\u0001"));
  for (let start; (start = script.lastIndexOf("$")) >= 0;) {
    const [open, close] = script[start + 1] === "(" ? "()" : "{}";
    let end = start + 2;
    for (let depth = 1; depth > 0 && end < script.length; end++)
      depth += Number(script[end] === open) - Number(script[end] === close);
    script = script.slice(0, start) + "\u0001".repeat(end - start) + script.slice(end);
  }
  return script;
}

async function commands(text: string, recipes: readonly Span[]): Promise<Span[]> {
  const starts = new Set(recipes.map(({ from }) => from));
  const spans: Span[] = [];
  for (const { index, 0: line } of text.matchAll(/^\t(?:\\\n|.)*/gm)) {
    if (!starts.has(index)) continue;
    const script = scriptOf(line);
    const [found] = ASSIGNMENT.test(line)
      ? []
      : await shell.spans([
          { name: "recipe", text: `${script.replaceAll("\u0001", "x").replaceAll("\u0002", "$")}\n` },
        ]);
    const whole = { from: index, to: index + line.length };
    spans.push({ kind: "keyword", maybe: true, ...whole }, { kind: found ? "code" : "unchecked", ...whole });
    for (const { kind, from, to } of found ?? [])
      if (kind !== "keyword" && kind !== "number") spans.push({ kind, from: index + from, to: index + to });
    if (!found || /^ *#/.test(script)) continue;
    for (let pos = 0; pos < script.length; pos++)
      if (script[pos] <= "\u0002") spans.push({ kind: "code", from: index + pos, to: index + pos + 1 });
  }
  return spans;
}

const hashesInDefines = (text: string): Span[] =>
  [...text.matchAll(/^define [^]*?^endef/gm)].flatMap((body) =>
    Array.from(body[0].matchAll(/#.*/g), ({ index, 0: rest }): Span => {
      const from = body.index + index;
      return { kind: "code", from, to: from + rest.length };
    }),
  );

export const subject: Subject = {
  oracle: "Shiki, mvdan-sh",
  source: "Git, dpkg, Go, Rust's tests",
  debian: { files: packages },
  samples: () => read(packages.flatMap((name) => debianFiles(name, /(?:\/Makefile|\.mk)$/))),
  async spans(samples) {
    const own = await shikiSpans("make", samples, (scopes) =>
      hasScope(scopes, /^comment/)
        ? "comment"
        : hasScope(scopes, /^keyword\.control\.(?![@+-])|^support\.function\.target/)
          ? "keyword"
          : "code",
    );
    const recipes = await shikiSpans("make", samples, (scopes) =>
      hasScope(scopes, /^meta\.scope\.recipe/) ? "unchecked" : "code",
    );
    return Promise.all(
      samples.map(async ({ text }, i) => [...own[i], ...hashesInDefines(text), ...(await commands(text, recipes[i]))]),
    );
  },
  conventions:
    "Recipes are parsed as shell, with letters for make's references. The shell's keywords are unchecked, and so is an assignment after a tab, which Shiki always takes for a recipe. Within `define`, `#` is text, as it is to make.",
  limits: [
    "Recipes start with a tab whatever `.RECIPEPREFIX` says, and each line is a script of its own despite `.ONESHELL`.",
  ],
  delimiters: [..."\"'\\#$(){}:=; \n", "\n\t", "\na:", "$(", "$$", "\\\n", "\ndefine a\n", "\nendef\n"],
};
