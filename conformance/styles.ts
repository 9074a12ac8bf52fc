// Counts the texts whose every word Markdown styles as commonmark does, beside Lezer's count.
// Usage: npm run conformance:styles [-- --faults]
import { tokenizerOf } from "./compare.js";
import { examples, faults, lezerStyler, readmes, relexStyler } from "./markdown-styles.js";

const LEAST_EXAMPLES = 600;

const relex = relexStyler(await tokenizerOf("markdown"));
for (const [name, samples] of Object.entries({ examples: examples(), READMEs: readmes() })) {
  const wrong = faults(relex, samples);
  const [ours, theirs] = [wrong, faults(lezerStyler, samples)].map(({ length }) => samples.length - length);
  if (process.argv.includes("--faults")) for (const fault of wrong) console.log(`  ${fault}`);
  console.log(`Of ${samples.length} ${name}, relex has ${ours} wholly right and Lezer ${theirs}.`);
  if (ours < (name === "examples" ? LEAST_EXAMPLES : theirs)) process.exitCode = 1;
}
