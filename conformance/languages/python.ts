import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { dependency } from "../files.js";
import { oracleFile } from "../program.js";
import type { Sample, Span, Subject } from "../types.js";

const SIZE = 1_500_000;
const FIELD = /\b[rR]?f["'].*\{/g;

/** The modules that are richest in f-strings. */
function samples(): Sample[] {
  const archive = readFileSync(dependency("pyodide/python_stdlib.zip"));
  const modules = Object.entries(unzipSync(archive, { filter: ({ name }) => name.endsWith(".py") })).map(
    ([name, bytes]) => {
      const text = strFromU8(bytes);
      return { name, text, density: (text.match(FIELD)?.length ?? 0) / (text.length + 1) };
    },
  );
  let total = 0;
  return modules.sort((a, b) => b.density - a.density).filter(({ text }) => (total += text.length) <= SIZE);
}

async function spans(samples: readonly Sample[]): Promise<(Span[] | undefined)[]> {
  const { loadPyodide } = await import("pyodide");
  const python = await loadPyodide({ indexURL: dependency("pyodide") });
  python.runPython(readFileSync(oracleFile("spans.py"), "utf8"));
  const spansOf = python.runPython("spans_of") as (text: string) => string;
  return samples.map(({ text }) => (JSON.parse(spansOf(text)) as Span[] | null) ?? undefined);
}

export const subject: Subject = {
  oracle: "CPython's tokenize (Pyodide)",
  source: "Python's standard library",
  samples,
  spans,
  conventions: "Soft keywords and the conversion `!r` of an f-string may be keywords or not.",
  limits: [
    "Before a bracket or a sign, `match` and `case` are judged by their own line, to three brackets deep: `case[0]: int` is taken for a clause.",
    "An f-string's field may span lines, so one left open lasts up to the next statement keyword, assignment or colon.",
  ],
  delimiters: [..."\"'\\#{}()[]:!= \n", '"""', "'''", 'f"', 'f"{', "rf'''", "{{", "}}", "\nmatch ", "\ncase (", "def "],
};
