import { compile, load } from "relex";
import { grammar } from "relex/languages/javascript";
import { checkSameTokens } from "../lib/check.js";
import { corpus } from "../lib/corpus.js";
import { figure, verdict } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title = "Compiling a grammar, and loading it saved.";

const WORDS = 10_000;

function row(name, source, text, mostMs) {
  const bytes = compile(source).save();
  const [compiled, loaded] = race([() => compile(source), () => load(bytes)], { warmUpTurns: 0, turns: 3, turnMs: 1 });
  checkSameTokens("The loaded tokenizer", loaded.result.tokenize(text), compiled.result.tokenize(text));
  return {
    grammar: name,
    "saved, KB": figure(bytes.length / 1000),
    "compile, ms": figure(compiled.ms),
    "load, ms": figure(loaded.ms),
    target: mostMs ? verdict(`compile < ${mostMs} ms`, compiled.ms < mostMs) : "",
  };
}

export function measure() {
  const { text } = corpus("tsc");
  const words = [...new Set(text.match(/\b[A-Za-z]{3,16}\b/g))].slice(0, WORDS);
  if (words.length < WORDS) throw new Error(`The text has only ${words.length} words`);
  const listed = { rules: [{ words, role: "keyword" }, { match: /\w+/, role: "name" }, { match: /\W+/ }] };
  return [row("JavaScript", grammar, text), row("10,000 words, and a rule for other names", listed, text, 1000)];
}
