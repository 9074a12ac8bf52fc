// Run in a fresh process. Prints the milliseconds of each compilation.

import { compile } from "relex";
import { grammar, tokenizer } from "relex/languages/javascript";
import { checkSameTokens } from "../lib/check.js";
import { corpus } from "../lib/corpus.js";
import { timed } from "../lib/timing.js";

// Copies, so that nothing can be remembered by a rule's identity.
const runs = Array.from({ length: 6 }, () => structuredClone(grammar)).map((copy) => timed(() => compile(copy)));
const { text } = corpus("view");
const expected = tokenizer.tokenize(text);
for (const { result } of runs) checkSameTokens("The compiled grammar", result.tokenize(text), expected);
console.log(JSON.stringify(runs.flatMap(({ samples }) => samples)));
