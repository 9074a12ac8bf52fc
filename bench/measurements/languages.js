import { stringifyGrammar } from "relex";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { choose } from "../lib/corpus.js";
import { comparison, figure, speed } from "../lib/report.js";
import { importSource, languages, subjectOf } from "../lib/subjects.js";
import { race } from "../lib/timing.js";
import { peers } from "../peers/languages.js";

export const title = "Whole files in the other languages. Speeds are in million characters a second.";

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
  const [relex, ...others] = race(
    [
      () => texts.map((text) => tokenizer.tokenize(text)),
      ...parsers.map(
        ({ parser }) =>
          () =>
            texts.map((text) => parser.parse(text)),
      ),
    ],
    { turns: 3, turnMs: 60, budgetMs: 600 },
  );
  texts.forEach((text, i) => {
    checkSameTokens("relex", relex.result[i], tokenizeInSteps(tokenizer, text));
    if (others.some(({ result }) => result[i].length < text.trimEnd().length))
      throw new Error("The peer stopped early");
  });
  await checkWithOracle(subject, grammar, samples.slice(0, CHECKED_FILES), relex.result);

  const row = { language, files: String(texts.length), MB: figure(length / 1e6), relex: speed(length, relex.ms) };
  if (parsers.length === 0) return [{ ...row, peer: "none" }];
  return others.map(({ ms }, i) => ({
    ...row,
    peer: parsers[i].name,
    "its speed": speed(length, ms),
    ...comparison(relex.ms, ms, i === 0 ? 20 : undefined),
  }));
}

export async function measure() {
  const rows = [];
  for (const language of languages.filter((name) => name !== "javascript" && name !== "json")) {
    try {
      rows.push(...(await compare(language)));
    } catch (error) {
      console.error(`${language}: ${error.stack}`);
      rows.push({ language, target: "FAILED" });
    }
  }
  return rows;
}
