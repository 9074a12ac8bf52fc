/** Three significant digits, which is more than a timing deserves. */
export function figure(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** The cells that compare relex with a peer, given the time each took for the same work. */
export function comparison(relexTime, peerTime, target) {
  const ratio = peerTime / relexTime;
  const verdict = target === undefined ? "" : `${target}× ${ratio >= target ? "met" : "MISSED"}`;
  return { "relex is faster by": `${figure(ratio)}×`, target: verdict };
}

/** Prints rows, each an object from column heading to text, as a Markdown table. */
export function printTable(rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? ""));
  const widths = headings.map((heading, i) => Math.max(heading.length, ...body.map((cells) => cells[i].length)));
  for (const cells of [headings, widths.map((width) => "-".repeat(width)), ...body]) {
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
  }
}
