/** Three significant digits, which is more than a timing deserves. */
export function figure(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** The text of a `target` cell. run.js counts these by their last word. */
export function verdict(target, isMet) {
  return `${target} ${isMet ? "met" : "MISSED"}`;
}

/** The cells that compare relex with a peer, given the time each took for the same work. */
export function comparison(relexTime, peerTime, target) {
  const ratio = peerTime / relexTime;
  return {
    "relex is faster by": `${figure(ratio)}×`,
    target: target === undefined ? "" : verdict(`${target}×`, ratio >= target),
  };
}

/** The cells for a ratio that should stay under a limit. */
export function atMost(ratio, limit) {
  return { ratio: `${figure(ratio)}×`, target: limit === undefined ? "" : verdict(`≤ ${limit}×`, ratio <= limit) };
}

/** Million characters a second. */
export function speed(length, ms) {
  return figure(length / ms / 1000);
}

/** Any text as a Markdown code span on one line. */
export function code(text) {
  const shown = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(["\\])/g, "$1");
  const fence = "`".repeat(1 + Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length)));
  return shown.includes("`") ? `${fence} ${shown} ${fence}` : `\`${shown}\``;
}

/** Rows, each an object from column heading to text, as a Markdown table. */
export function table(rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => headings.map((heading) => String(row[heading] ?? "").replaceAll("|", "\\|")));
  const widths = headings.map((heading, i) => Math.max(heading.length, ...body.map((cells) => cells[i].length)));
  return [headings, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    .join("\n");
}
