import { AhoCorasick as DoubleArray } from "@monyone/aho-corasick/fast";
import AhoCorasick from "ahocorasick";
import { Dictionary } from "relex/words";
import { corpus, dependency, spread } from "../lib/corpus.js";
import { comparison, figure, speed } from "../lib/report.js";
import { race, timed } from "../lib/timing.js";

export const title = "Every occurrence of 100,000 words.";

const COUNT = 100_000;

function wordList() {
  const source = dependency("typescript/lib/typescript.js") + dependency("typescript/lib/lib.dom.d.ts");
  const names = [...new Set(source.match(/[A-Za-z_]\w{3,}/g))];
  const pairs = spread(names, COUNT).map((name, i) => `${names[i % names.length]}_${name.slice(0, 6)}`);
  return [...new Set([...names, ...pairs])].slice(0, COUNT);
}

// `build` returns the search, and `list` turns its result into ends and words.
const tools = [
  {
    name: "relex",
    build(words) {
      const dictionary = new Dictionary(words.map((word) => [word, word]));
      return (text) => dictionary.findAll(text);
    },
    list: (found) => found.map(({ to, value }) => `${to} ${value}`),
  },
  {
    name: "@monyone/aho-corasick/fast",
    build(words) {
      const automaton = new DoubleArray(words);
      return (text) => automaton.matchInText(text);
    },
    list: (found) => found.map(({ end, keyword }) => `${end} ${keyword}`),
  },
  {
    name: "ahocorasick",
    build(words) {
      const automaton = new AhoCorasick(words);
      return (text) => automaton.search(text);
    },
    list: (found) => found.flatMap(([last, words]) => words.map((word) => `${last + 1} ${word}`)),
  },
];

export function measure() {
  const words = wordList();
  if (words.length !== COUNT) throw new Error(`There are only ${words.length} words`);
  const text = corpus("tsc").text.slice(0, 1e6);
  const built = tools.map(({ build }) =>
    timed(() => {
      const search = build(words);
      search(text);
      return search;
    }),
  );
  const runs = race(built.map((search) => () => search.result(text)));
  const lists = runs.map(({ result }, i) => tools[i].list(result).sort().join());
  return tools.map(({ name }, i) => {
    if (lists[i] !== lists[0]) throw new Error(`relex and ${name} find different occurrences`);
    return {
      tool: name,
      "building, ms": figure(built[i].samples[0]),
      "M chars/s": speed(text.length, runs[i].ms),
      ...(i > 0 && comparison(runs[0].ms, runs[i].ms, 1)),
    };
  });
}
