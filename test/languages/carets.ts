// The caret format of README.md.
import { classes, rolesOf } from "./support.js";

const MARK_LINE = /^(?:\/\/|#)?(?: *\^+ [a-zA-Z][\w.-]*)+ *$/;

export function parseCases(file) {
  const cases = [];
  for (const [index, text] of file.split(/\r?\n/).entries()) {
    if (text.startsWith("=== ")) {
      cases.push({ title: text.slice(4), lines: [] });
      continue;
    }
    if (cases.length === 0) cases.push({ title: "untitled", lines: [] });
    const { lines } = cases.at(-1);
    if (!MARK_LINE.test(text)) {
      lines.push({ text, number: index + 1, expected: [] });
      continue;
    }
    const above = lines.at(-1);
    for (const { 1: carets, 2: role, index: from } of text.matchAll(/(\^+) (\S+)/g)) {
      const to = from + carets.length;
      if (!above || to > above.text.length) throw new Error(`line ${index + 1}: a caret has no character above it`);
      for (let column = from; column < to; column++) {
        if (above.expected[column]) throw new Error(`line ${index + 1}: column ${column + 1} is marked twice`);
        above.expected[column] = role;
      }
    }
  }
  return cases;
}

/** The first fault of each line, in words. */
export function faultsOf(tokenizer, { lines }, lineEnd) {
  const roles = rolesOf(tokenizer, lines.map(({ text }) => text).join(lineEnd));
  const faults = [];
  let start = 0;
  for (const { text, number, expected } of lines) {
    for (let column = 0; column < text.length; column++) {
      const role = roles[start + column];
      if (expected[column] ? role === expected[column] : /\s/.test(text[column]) || classes.code(role)) continue;
      faults.push(`line ${number}, column ${column + 1}: ${role}, not ${expected[column] ?? "code"}, in: ${text}`);
      break;
    }
    start += text.length + lineEnd.length;
  }
  return faults;
}
