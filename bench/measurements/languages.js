import { stringifyGrammar } from "relex";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { choose, corpus } from "../lib/corpus.js";
import { figure, speed, verdict } from "../lib/report.js";
import { importSource, languages, subjectOf } from "../lib/subjects.js";
import { median, race, timed } from "../lib/timing.js";
import { peers } from "../peers/languages.js";
import { typescript } from "../peers/typescript.js";

export const title =
  "Whole files in the other languages. Speeds are in million characters a second. The first pass is that of a " +
  "tokenizer that has seen no text. The yardstick is the speed of TypeScript's scanner on JavaScript, in the same turns.";

/** A template should reach the yardstick, and any other language twice that, unless its target is against its first peer. */
const TEMPLATES = ["gotemplate", "jinja", "php", "svelte", "vue"];
const PEER_TARGETS = { markdown: 10, yaml: 20 };
const yardstick = corpus("view").text;

const SIZE = 400_000;
/** Oracles are slow, so they read this many files, and the reference tokenizer only this much of each. */
const [CHECKED_FILES, CHECKED_LENGTH] = [3, 2000];
const LEAST_AGREEMENT = 0.999;

const conformance = await importSource("conformance/compare.ts");
const { isInstalled } = await importSource("conformance/files.ts");
const { referenceTokens } = await importSource("test/support/reference.ts");

function checkWithReference(grammar, text, tree) {
  const expected = referenceTokens(grammar, text.slice(0, CHECKED_LENGTH));
  for (const [i, { role, from, to, lookahead }] of [...tree.tokens(0, CHECKED_LENGTH)].entries()) {
    if (lookahead > CHECKED_LENGTH) break;
    if (role !== expected[i]?.role || to !== expected[i].to)
      throw new Error(`relex differs from native RegExp at ${from}`);
  }
}

/** An oracle that needs a compiler would take longer than the benchmark, so the reference tokenizer stands in for it. */
async function checkWithOracle(subject, grammar, samples, trees) {
  // It cannot read groups with flags, such as (?i:…), which the RegExp of Node 20 lacks.
  const isNative = !/\(\?[ims-]+:/.test(stringifyGrammar(grammar));
  const tools = subject.debian?.oracle ?? [];
  if (!isNative && !tools.every(isInstalled))
    return console.error(`${grammar.name} is not checked against its oracle.`);
  if (isNative && tools.length > 0)
    return samples.forEach(({ text }, i) => checkWithReference(grammar, text, trees[i]));
  const timed = { tokenize: (text) => trees[samples.findIndex((sample) => sample.text === text)] };
  const { checked, wrong, disagreements } = await conformance.compare(timed, subject, samples);
  if (!(1 - wrong / checked >= LEAST_AGREEMENT)) {
    throw new Error(`relex differs from ${subject.oracle} on ${wrong} of ${checked} characters: ${disagreements[0]}`);
  }
}

async function compare(language) {
  const subject = await subjectOf(language);
  const missing = (subject.debian?.files ?? []).filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    console.error(`${language} is skipped. It needs: apt-get install ${missing.join(" ")}`);
    return [];
  }
  const { grammar, tokenizer } = await import(`relex/languages/${language}`);
  const samples = choose(subject.samples(), SIZE);
  const texts = samples.map(({ text }) => text);
  const length = texts.reduce((total, text) => total + text.length, 0);
  const parsers = peers[language] ?? [];
  // Each copy of a tokenizer has a fused table of its own, which starts empty.
  const firstPasses = Array.from({ length: 5 }, () => {
    const unused = tokenizer.withLanguages(tokenizer.languages);
    return timed(() => texts.map((text) => unused.tokenize(text))).samples[0];
  });
  const [relex, ...rest] = race(
    [
      () => texts.map((text) => tokenizer.tokenize(text)),
      ...typescript.map(
        ({ run }) =>
          () =>
            run(yardstick),
      ),
      ...parsers.map(
        ({ parser }) =>
          () =>
            texts.map((text) => parser.parse(text)),
      ),
    ],
    { turns: 5, turnMs: 50, budgetMs: 600 },
  );
  const [scanners, others] = [rest.slice(0, typescript.length), rest.slice(typescript.length)];
  texts.forEach((text, i) => {
    checkSameTokens("relex", relex.result[i], tokenizeInSteps(tokenizer, text));
    if (others.some(({ result }) => result[i].length < text.trimEnd().length))
      throw new Error("The peer stopped early");
  });
  await checkWithOracle(subject, grammar, samples.slice(0, CHECKED_FILES), relex.result);

  const times = length / relex.ms / (yardstick.length / Math.min(...scanners.map(({ ms }) => ms)));
  const ratios = others.map(({ ms }) => ms / relex.ms);
  const [goal, reached, of] = PEER_TARGETS[language]
    ? [PEER_TARGETS[language], ratios[0], "Lezer"]
    : [TEMPLATES.includes(language) ? 1 : 2, times, "the yardstick"];
  return [
    {
      language,
      files: String(texts.length),
      KB: figure(length / 1e3),
      "first pass": speed(length, median(firstPasses)),
      relex: speed(length, relex.ms),
      yardstick: `${figure(times)}×`,
      "faster than its peer by": ratios.map((ratio, i) => `${figure(ratio)}× ${parsers[i].name}`).join("; "),
      target: verdict(`${goal}× ${of}`, reached >= goal),
    },
  ];
}

export async function measure() {
  const rows = [];
  for (const language of languages.filter((name) => name !== "javascript")) {
    try {
      rows.push(...(await compare(language)));
    } catch (error) {
      console.error(`${language}: ${error.stack}`);
      rows.push({ language, target: "FAILED" });
    }
  }
  return rows;
}
