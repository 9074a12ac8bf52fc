import { DockerfileParser, type Instruction } from "dockerfile-ast";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";
import { subject as shell } from "./shell.js";

type Range = ReturnType<Instruction["getRange"]>;

async function spansOf(text: string): Promise<Span[]> {
  const file = DockerfileParser.parse(text);
  const lines = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const span = (kind: Span["kind"], { start, end }: Range): Span => ({
    kind,
    from: lines[start.line] + start.character,
    to: lines[end.line] + end.character,
  });
  const comments = [...file.getDirectives(), ...file.getComments()].map((line) => span("comment", line.getRange()));
  const dropped = new Uint8Array(text.length);
  for (const { from, to } of comments) dropped.fill(1, from, text.indexOf("\n", to) + 1 || to);
  const continuations = Array.from(text.matchAll(/\\[ \t]*\r?\n(?:[ \t]*\r?\n)*/g), ({ index, 0: mark }): Span => {
    dropped.fill(1, index, index + mark.length);
    return { kind: "unchecked", from: index, to: index + mark.length };
  });

  const spans: Span[] = [];
  for (const instruction of file.getInstructions()) {
    const keyword = span("keyword", instruction.getInstructionRange());
    const rest = { from: keyword.to, to: span("code", instruction.getRange()).to };
    const places = Array.from({ length: rest.to - rest.from }, (_, i) => rest.from + i).filter((pos) => !dropped[pos]);
    const joined = places.map((pos) => text[pos]).join("");
    const [found] = /\s<<-?["']?\w/.test(joined) ? [] : await shell.spans([{ name: "arguments", text: `${joined}\n` }]);
    spans.push(keyword, { kind: "keyword", maybe: true, ...rest });
    if (!found) spans.push({ kind: "unchecked", ...rest });
    for (const { kind, from, to } of found ?? [])
      if (kind !== "keyword" && kind !== "number" && from < to)
        spans.push({ kind, from: places[from], to: places[Math.min(to, places.length) - 1] + 1 });
  }
  return [...spans, ...continuations, ...comments];
}

export const subject: Subject = {
  oracle: "dockerfile-ast, mvdan-sh",
  source: "Rust's build images",
  debian: { files: ["rust-src"] },
  samples: () => read(debianFiles("rust-src", /\/Dockerfile$/)),
  spans: (samples) => Promise.all(samples.map(({ text }) => spansOf(text))),
  conventions:
    "Arguments are joined and parsed as shell. Those with a heredoc are unchecked, as are keywords among arguments.",
  limits: [
    "A command is read as a POSIX shell's, whatever `SHELL` says.",
    "A heredoc marked `E` or `EO` is also ended by a line such as `EOF`.",
  ],
  delimiters: [..."\"'\\#[]$= \n", "\nRUN ", "\nENV ", "\\\n", " <<A", " <<-B", "\nA\n", "\n\tB\n", "--a", "$("],
};
