// Compares shipped languages with independent lexers on real files.
// Usage: npm run conformance [-- language ...]
import { compare, languages, medianRead, MOST_READ, subjectOf, TARGET, tokenizerOf } from "./compare.js";
import { isInstalled } from "./files.js";

const SHOWN = 25;

const chosen = process.argv.length > 2 ? process.argv.slice(2) : languages;
const unknown = chosen.find((language) => !languages.includes(language));
if (unknown !== undefined) {
  console.error(`There is no language "${unknown}". There are: ${languages.join(", ")}.`);
  process.exit(2);
}

const rows = ["| language | oracle | files from | MB | agreement | read per letter |", "|---|---|---|---|---|---|"];
for (const language of chosen) {
  const subject = await subjectOf(language);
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
  const { files, rejected, checked, wrong, disagreements } = await compare(tokenizer, subject, samples);
  const agreement = 1 - wrong / checked;
  const read = medianRead(tokenizer, samples);
  console.log(
    `${language}: ${wrong} of ${checked} characters differ in ${files} files; the oracle rejects ${rejected}`,
  );
  for (const line of disagreements.slice(0, SHOWN)) console.log(`  ${line}`);
  if (disagreements.length > SHOWN) console.log(`  and ${disagreements.length - SHOWN} more places`);
  if (!(agreement >= TARGET && read <= MOST_READ)) process.exitCode = 1;
  const percent = `${(Math.floor(agreement * 1e6) / 1e4).toString()}%`;
  rows.push(`| ${[language, subject.oracle, subject.source, (checked / 1e6).toFixed(2), percent, read].join(" | ")} |`);
}
console.log(`\n${rows.join("\n")}`);
