// Compares shipped languages with independent lexers on real files.
// Usage: npm run conformance [-- language ...], or npm run conformance -- --save to write all results to the docs.
// With --npm, it makes only the comparisons that need no Debian package.
import { readFileSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import { ASPECT_TARGETS, precision, recall } from "./aspects.js";
import { compare, languages, medianRead, MOST_READ, subjectOf, TARGET, tokenizerOf } from "./compare.js";
import { isInstalled } from "./files.js";
import { flicker, MOST_FLICKER } from "./flicker.js";

const SHOWN = 25;

/** Prints some of the places, from all over the list. */
function show(title: string, places: readonly string[]): void {
  if (places.length > 0) console.log(`  ${title}, ${places.length} places:`);
  for (let i = 0; i < places.length; i += Math.ceil(places.length / SHOWN)) console.log(`    ${places[i]}`);
}

/** Replaces what stands between the markers of a page. */
async function saveIn(name: string, blocks: readonly string[]): Promise<void> {
  const page = new URL(`../docs/${name}`, import.meta.url);
  const text = readFileSync(page, "utf8").replace(
    /(?<=<!-- conformance -->).*(?=<!-- \/conformance -->)/s,
    () => `\n\n${blocks.join("\n\n")}\n\n`,
  );
  writeFileSync(page, await format(text, { parser: "markdown" }));
}

const save = process.argv[2] === "--save";
const npmOnly = process.argv[2] === "--npm";
const chosen = process.argv.length > 2 && !save && !npmOnly ? process.argv.slice(2) : languages;
const unknown = chosen.find((language) => !languages.includes(language));
if (unknown !== undefined) {
  console.error(`There is no language "${unknown}". There are: ${languages.join(", ")}.`);
  process.exit(2);
}

const rows = [
  "| language | oracle | files from | MB | agreement | precision / recall, % | flicker | read per letter |",
  "|---|---|---|---|---|---|---|---|",
];
const faults: string[] = [];
const counted: string[] = [];
for (const language of chosen) {
  const subject = await subjectOf(language);
  if (npmOnly && subject.debian) continue;
  const missing = Object.values(subject.debian ?? {})
    .flat()
    .filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    console.error(`${language} was not compared. It needs: apt-get install ${missing.join(" ")}`);
    process.exitCode = 1;
    continue;
  }
  const tokenizer = await tokenizerOf(language);
  const samples = subject.samples();
  const { files, rejected, checked, wrong, disagreements, scores } = await compare(tokenizer, subject, samples);
  const agreement = 1 - wrong / checked;
  const read = medianRead(tokenizer, samples);
  console.log(
    `${language}: ${wrong} of ${checked} characters differ in ${files} files; the oracle rejects ${rejected}`,
  );
  show("Differing", disagreements);
  const aspects = [...scores].map(([aspect, score]) => {
    show(`Wrongly ${aspect}`, score.extra);
    show(`Missed as ${aspect}`, score.missed);
    if (!(Math.min(precision(score), recall(score)) >= ASPECT_TARGETS[aspect])) process.exitCode = 1;
    return `${aspect} ${[precision(score), recall(score)].map((share) => Math.floor(share * 1e3) / 10).join(" / ")}`;
  });
  const { lines, examples } = flicker(tokenizer, samples);
  show("Flickering", examples);
  const flickering = `${((100 * examples.length) / lines).toFixed(1)}%`;
  if (!(agreement >= TARGET && read <= MOST_READ && examples.length <= (subject.mostFlicker ?? MOST_FLICKER) * lines))
    process.exitCode = 1;
  const { conventions, limits = [] } = subject;
  if (limits.length > 0) faults.push(`### ${language}\n\n${limits.map((limit) => `- ${limit}`).join("\n")}`);
  if (conventions) counted.push(`- **${language}**: ${conventions}`);
  const percent = `${(Math.floor(agreement * 1e6) / 1e4).toString()}%`;
  rows.push(
    `| ${[language, subject.oracle, subject.source, (checked / 1e6).toFixed(2), percent, aspects.join(", "), flickering, read].join(" | ")} |`,
  );
}
console.log(`\n${rows.join("\n")}`);

if (save && rows.length === languages.length + 2) {
  await saveIn("conformance.md", [rows.join("\n"), "### What counts in each comparison", counted.join("\n")]);
  await saveIn("languages.md", faults);
}
