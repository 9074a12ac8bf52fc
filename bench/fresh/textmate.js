// The time from importing a tool to the tokens of a first snippet. The grammars are read before the clock starts.
// Arguments: the tool, the language and the snippet.

import { tools } from "../peers/textmate.js";

const [tool, language, snippet] = process.argv.slice(2);
const { default: grammars } = await import(`@shikijs/langs/${language}`);
const start = performance.now();
const length = (await tools[tool](grammars))(snippet);
console.log(JSON.stringify({ ms: performance.now() - start, length }));
