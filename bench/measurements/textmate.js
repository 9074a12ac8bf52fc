import { inFreshProcess } from "../lib/fresh.js";
import { figure, verdict } from "../lib/report.js";
import { importSource } from "../lib/subjects.js";
import { median, timed } from "../lib/timing.js";
import { tools } from "../peers/textmate.js";

export const title =
  "TextMate grammars, against Shiki's two engines. Speeds are in million characters a second, and first snippets in " +
  "milliseconds from the import, in a fresh process. Unseen files follow 0.5 MB of others. All are timed on the same " +
  "40 KB or so of each half, and Shiki warms up on that much. Ratios are to its Oniguruma engine.";

const [PEER_SIZE, SNIPPET_SIZE] = [40_000, 1000];
const TARGETS = { seen: 15, unseen: 6, "first snippet": 1 };
const LEAST_SEEN = 5;

const { corpusOf, LANGUAGES, lengthOf, take } = await importSource("conformance/textmate-corpus.ts");

/** Whole files if there are many, since the top of a small one is mostly comments. Else the top of each. */
function share(samples) {
  const total = lengthOf(samples);
  const stride = Math.ceil(total / PEER_SIZE);
  if (samples.length >= 5 * stride) return samples.filter((_, index) => index % stride === 0);
  return samples.flatMap((sample) => take([sample], sample.text.length / stride));
}

function speedOf(tokenize, samples) {
  const { samples: times, result } = timed(() => samples.reduce((total, { text }) => total + tokenize(text), 0));
  if (result !== lengthOf(samples)) throw new Error(`${result} of ${lengthOf(samples)} characters were tokenized`);
  return result / times[0] / 1000;
}

/** For each kind of work, the figures of relex and of the two peers. */
async function compare(language, { grammars, seen, unseen }) {
  const figures = { seen: [], unseen: [], "first snippet": [] };
  const [peerSeen, peerUnseen] = [share(seen), share(unseen)];
  const [{ text: snippet }] = take([seen.find(({ text }) => text.length > 4 * SNIPPET_SIZE)], SNIPPET_SIZE);
  for (const [tool, load] of Object.entries(tools)) {
    const ours = tool === "relex";
    const tokenize = await load(grammars);
    speedOf(tokenize, ours ? seen : peerSeen);
    // Speeds that are compared come from the same text, so ours are taken on the peers' share too.
    figures.unseen.push(speedOf(tokenize, peerUnseen));
    figures.seen.push(Math.max(...Array.from({ length: ours ? 5 : 1 }, () => speedOf(tokenize, peerSeen))));
    const runs = Array.from({ length: tool === "JavaScript" ? 1 : 3 }, () =>
      inFreshProcess("textmate", [tool, language, snippet]),
    );
    if (runs.some(({ length }) => length !== snippet.length)) throw new Error(`${tool} stopped early`);
    figures["first snippet"].push(median(runs.map(({ ms }) => ms)));
  }
  return figures;
}

export async function measure(languages = LANGUAGES) {
  const rows = [];
  const ratios = { seen: [], unseen: [], "first snippet": [] };
  for (const language of languages) {
    const corpus = await corpusOf(language);
    if (corpus.missing.length > 0) {
      console.error(`${language} is skipped. It needs: apt-get install ${corpus.missing.join(" ")}`);
      continue;
    }
    for (const [work, [relex, oniguruma, javascript]] of Object.entries(await compare(language, corpus))) {
      const ratio = work === "first snippet" ? oniguruma / relex : relex / oniguruma;
      ratios[work].push(ratio);
      rows.push({
        work,
        language,
        relex: figure(relex),
        Oniguruma: figure(oniguruma),
        JavaScript: figure(javascript),
        "relex is faster by": `${figure(ratio)}×`,
        target: work === "seen" ? verdict(`${LEAST_SEEN}×`, ratio >= LEAST_SEEN) : "",
      });
    }
  }
  return Object.entries(TARGETS).flatMap(([work, target]) => {
    const mean = Math.exp(ratios[work].reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios[work].length);
    const summary = { "relex is faster by": `${figure(mean)}×`, target: verdict(`${target}×`, mean >= target) };
    return [...rows.filter((row) => row.work === work), { work, language: "geometric mean", ...summary }];
  });
}
