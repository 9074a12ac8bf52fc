// Run in a fresh process, so that its peak memory is the stream's. Prints that, the time and the tokens' totals.

import { TokenStream } from "relex";
import { tokenizer } from "relex/languages/javascript";
import { corpus } from "../lib/corpus.js";

const CHUNK = 4096;
const bytes = Buffer.from(corpus("view").text);
const copies = Math.ceil(1e9 / bytes.length);
const stream = new TokenStream(tokenizer, { whitespace: false });
let count = 0;
let length = 0;
let lines = 0;
function take(tokens) {
  for (const { text, endLine } of tokens) {
    count++;
    length += text.length;
    lines = endLine;
  }
}

const start = performance.now();
for (let copy = 0; copy < copies; copy++) {
  for (let from = 0; from < bytes.length; from += CHUNK) take(stream.push(bytes.subarray(from, from + CHUNK)));
}
take(stream.end());
const ms = performance.now() - start;
const peak = process.resourceUsage().maxRSS * 1024;
console.log(JSON.stringify({ ms, peak, copies, bytes: copies * bytes.length, count, length, lines }));
