import { readdirSync } from "node:fs";
import { type Tag, tags } from "@lezer/highlight";
import { compile, type Tokenizer } from "../src/index.js";
import { type Score, scoreAspects } from "./aspects.js";
import { type Aspect, ASPECTS, type Sample, type Subject } from "./types.js";

export const TARGET = 0.9999;
export const MOST_READ = 256;

export const languages = readdirSync(new URL("languages/", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));

export async function subjectOf(language: string): Promise<Subject> {
  return (await import(`./languages/${language}.ts`)).subject;
}

export async function tokenizerOf(language: string): Promise<Tokenizer> {
  return compile((await import(`../src/languages/${language}.ts`)).grammar);
}

const KINDS = ["code", "comment", "string", "regexp", "unchecked", "escape"] as const;
const [STRING, REGEXP, UNCHECKED, ESCAPE] = [2, 3, 4, 5];

function kindOf(role: string, subject: Subject): number {
  const own = subject.classOf?.(role);
  if (own) return KINDS.indexOf(own);
  const tag = (tags as Record<string, unknown>)[role.split(".")[0]] as Tag | undefined;
  const derives = (kind: string): boolean => !!tag?.set?.includes((tags as Record<string, unknown>)[kind] as Tag);
  return Math.max(0, KINDS.findIndex(derives));
}

export interface Comparison {
  files: number;
  /** Files that the oracle rejects. */
  rejected: number;
  /** Characters compared. Line ends are not: lexers differ on whether one belongs to the token before it. */
  checked: number;
  wrong: number;
  readonly disagreements: string[];
  /** For the aspects that the oracle reports. */
  readonly scores: Map<Aspect, Score>;
}

export async function compare(tokenizer: Tokenizer, subject: Subject, samples: readonly Sample[]): Promise<Comparison> {
  const result: Comparison = { files: 0, rejected: 0, checked: 0, wrong: 0, disagreements: [], scores: new Map() };
  const kinds = new Map<string, number>();
  const all = await subject.spans(samples);
  const reported = ASPECTS.filter((aspect) => all.some((spans) => spans?.some(({ kind }) => kind === aspect)));
  for (const aspect of reported) result.scores.set(aspect, { right: 0, extra: [], missed: [] });
  all.forEach((spans, index) => {
    if (!spans) return void result.rejected++;
    result.files++;
    const { name, text } = samples[index];
    const expected = new Uint8Array(text.length);
    for (const { kind, from, to } of spans) expected.fill(Math.max(0, KINDS.indexOf(kind as "code")), from, to);
    const tree = tokenizer.tokenize(text);
    scoreAspects(samples[index], tree, spans, (pos) => expected[pos] !== UNCHECKED, result.scores);
    let lastWrong = -Infinity;
    for (const { role, from, to } of tree.tokens()) {
      if (!kinds.has(role)) kinds.set(role, kindOf(role, subject));
      const kind = kinds.get(role)!;
      for (let pos = from; pos < to; pos++) {
        const wanted = expected[pos];
        if (wanted === UNCHECKED || text[pos] === "\n" || text[pos] === "\r") continue;
        result.checked++;
        if (kind === wanted || (kind === ESCAPE && (wanted === STRING || wanted === REGEXP))) continue;
        result.wrong++;
        if (pos > lastWrong + 80) {
          const context = JSON.stringify(`${text.slice(Math.max(0, pos - 60), pos)}▶${text.slice(pos, pos + 40)}`);
          const line = text.slice(0, pos).split("\n").length;
          result.disagreements.push(`${name}:${line}: ${role}, not ${KINDS[wanted]}: ${context}`);
        }
        lastWrong = pos;
      }
    }
  });
  return result;
}

/** The median of the characters fetched, 8 at a time, when a letter is typed at evenly spread places. */
export function medianRead(tokenizer: Tokenizer, samples: readonly Sample[]): number {
  const step = Math.ceil(samples.reduce((total, { text }) => total + text.length, 0) / 301);
  const counts: number[] = [];
  let pos = step >> 1;
  for (const { text } of samples) {
    const tree = pos < text.length ? tokenizer.tokenize(text) : undefined;
    for (; tree && pos < text.length; pos += step) {
      const edited = `${text.slice(0, pos)}x${text.slice(pos)}`;
      let read = 0;
      const chunk = (from: number): string => ((read += 8), edited.slice(from, from + 8));
      tokenizer.retokenize(tree, [{ from: pos, to: pos, insertLength: 1 }], { length: edited.length, chunk });
      counts.push(read);
    }
    pos -= text.length;
  }
  return counts.sort((a, b) => a - b)[counts.length >> 1];
}
