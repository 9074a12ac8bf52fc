import { compile } from "relex";
import { loadLanguage } from "relex/languages";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { dependency } from "../lib/corpus.js";
import { atMost, code, figure, speed } from "../lib/report.js";
import { languages, subjectOf } from "../lib/subjects.js";
import { timed } from "../lib/timing.js";

export const title = "Hostile input at ten times the size: the cases that grow most, then the slowest.";

/** Linear time gives 10 and quadratic time 100. A larger tree also costs more in caches and the collector. */
const LIMIT = 20;
const [SCREENING_SIZE, FULL_SIZE] = [5000, 100_000];
/** An input is not made larger if one run takes longer than this, so that a quadratic case is reported, not waited for. */
const PATIENCE_MS = 100;
const OPENERS = ["/*", "[", "<a ", "${", "`${", 'f"{', "> "];

const fill = (piece, size) => piece.repeat(Math.ceil(size / piece.length));
const runOf = (piece) => ({ input: `a run of ${code(piece)}`, make: (size) => fill(piece, size) });

/** Rules that are quadratic under plain longest match, or exponential under backtracking, and text that shows it. */
const userRules = [
  ["`a*b`", [{ match: /a*b/ }], "a"],
  ["`a*b` and `a`", [{ match: /a*b/ }, { match: "a", role: "name" }], "a"],
  ["`(a+)+b`", [{ match: /(a+)+b/ }], "a"],
  ["`(ab)*c` and `(ba)*d`", [{ match: /(ab)*c/ }, { match: /(ba)*d/ }], "ab"],
  ["`a(?=a*b)`", [{ match: /a(?=a*b)/ }], "a"],
  ["`a(?!a*b)`", [{ match: /a(?!a*b)/, role: "name" }], "a"],
  ["`\\s+$`", [{ match: /\s+$/ }, { match: "x" }], " ", "x"],
  ["a lazy comment", [{ match: /\/\*[^]*?\*\// }, { match: /[/* ]/, role: "operator" }], "/* "],
  ["a closed string", [{ match: /"(?:[^"\\]|\\.)*"/ }], '\\"'],
  ["`a*b` as a sub-rule", [{ match: /a+/, rules: [{ match: /a*b/ }] }], "a"],
  [
    "a push",
    [
      { match: "(", push: "main" },
      { match: ")", pop: true },
    ],
    "(",
  ],
  ["a capture", [{ match: [{ capture: /#+/ }, '"'], push: "main" }], "#"],
];

async function allCases() {
  const minified = dependency("eslint/node_modules/ajv/dist/ajv.min.js")
    .replace(/^\/\*.*|\n|\/\/#.*/g, "")
    .slice(0, SCREENING_SIZE);
  const common = [
    { input: "one minified line", make: (size) => fill(minified, size) },
    { input: "one word", make: (size) => fill("a", size) },
    { input: "a string of escapes", make: (size) => `"${fill("\\n", size)}"`, alwaysFull: true },
  ];
  const cases = userRules.map(([name, rules, piece, end = ""]) => ({
    grammar: `own rules: ${name}`,
    tokenizer: compile({ name: "own", rules }),
    ...runOf(piece),
    make: (size) => fill(piece, size) + end,
  }));
  for (const grammar of languages) {
    const tokenizer = await loadLanguage(grammar);
    const pieces = new Set([...OPENERS, ...(await subjectOf(grammar)).delimiters]);
    cases.push(...[...common, ...[...pieces].map(runOf)].map((input) => ({ grammar, tokenizer, ...input })));
  }
  return cases;
}

const flat = (text) => Buffer.from(text).toString();

/** Times one large text against ten small ones, whose trees are all kept, so that the collector has the same work. */
function growth({ grammar, input, tokenizer, make }, size, rounds) {
  const [small, large] = [flat(make(size)), flat(make(size * 10))];
  let [smallMs, largeMs] = [Infinity, Infinity];
  let tree;
  for (let round = 0; round < rounds; round++) {
    const ten = timed(() => Array.from({ length: 10 }, () => tokenizer.tokenize(small)));
    const one = timed(() => tokenizer.tokenize(large));
    smallMs = Math.min(smallMs, ten.samples[0] / 10);
    largeMs = Math.min(largeMs, one.samples[0]);
    tree = one.result;
    if (tree.validTo !== large.length) throw new Error(`${grammar} stopped early on ${input}`);
    if (largeMs > 10 * PATIENCE_MS) break;
  }
  const check = () => checkSameTokens(`${grammar} on ${input}`, tree, tokenizeInSteps(tokenizer, large));
  return { figures: { length: large.length, ms: largeMs, ratio: largeMs / smallMs }, check };
}

export async function measure() {
  const cases = await allCases();
  for (const hostile of cases) {
    Object.assign(hostile, growth(hostile, SCREENING_SIZE, 1).figures);
    // One pause of the machine is enough to make a short run look bad.
    if (hostile.ratio > 13) Object.assign(hostile, growth(hostile, SCREENING_SIZE, 3).figures);
    if (hostile.alwaysFull && hostile.ms < PATIENCE_MS)
      Object.assign(hostile, growth(hostile, 2 * FULL_SIZE, 1).figures);
    if (hostile.alwaysFull && hostile.ratio > 13)
      Object.assign(hostile, growth(hostile, hostile.length / 10, 2).figures);
  }

  const worst = (list, key, count) => list.toSorted((a, b) => key(b) - key(a)).slice(0, count);
  const [byGrowth, byTime] = [({ ratio }) => ratio, ({ ms, length }) => ms / length];
  const suspects = new Set([
    ...cases.filter(({ ratio }) => ratio > LIMIT),
    ...worst(cases, byGrowth, 6),
    ...worst(cases, byTime, 3),
  ]);
  for (const hostile of suspects) {
    const size = hostile.ms > PATIENCE_MS ? hostile.length / 10 : Math.max(FULL_SIZE, hostile.length / 10);
    const { figures, check } = growth(hostile, size, 3);
    check();
    Object.assign(hostile, figures);
  }

  const linear = cases.filter(({ ratio }) => ratio <= LIMIT).length;
  const shown = new Set([
    ...worst([...suspects], byGrowth, Math.max(4, cases.length - linear)),
    ...worst([...suspects], byTime, 3),
  ]);
  return [
    ...[...shown].map(({ grammar, input, length, ms, ratio }) => ({
      grammar,
      input,
      MB: figure(length / 1e6),
      "M chars/s": speed(length, ms),
      ...atMost(ratio, LIMIT),
    })),
    { grammar: "all", input: `${linear} of ${cases.length} cases are within ${LIMIT}×` },
  ];
}
