// Compares the scopes of every character of real code with vscode-textmate's. A line that reaches the cap differs.
// Usage: npm run conformance:textmate [-- language ...]
import { textmate } from "../src/textmate/index.js";
import { corpusOf, LANGUAGES, lengthOf } from "./textmate-corpus.js";
import { firstDifference, oracleOf } from "./textmate-oracle.js";

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !LANGUAGES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no corpus for "${unknown}". There are: ${LANGUAGES.join(", ")}.`);
  process.exit(2);
}

for (const language of wanted.length > 0 ? wanted : LANGUAGES) {
  const { grammars, seen, missing } = await corpusOf(language);
  if (missing.length > 0) {
    console.log(`${language} is skipped. It needs: apt-get install ${missing.join(" ")}`);
    continue;
  }
  const [tokenizer, oracle] = [textmate(grammars), await oracleOf(grammars)];
  const differences = seen.flatMap(({ name, text }) => {
    const difference = firstDifference(tokenizer, oracle, text);
    return difference ? [`${name}, ${difference}`] : [];
  });
  console.log(`${language}: ${differences.length} of ${seen.length} files differ, in ${lengthOf(seen)} characters`);
  for (const difference of differences.slice(0, 3)) console.log(difference);
  if (differences.length > 0) process.exitCode = 1;
}
