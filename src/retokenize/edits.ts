/** A replacement, in positions of the old text. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly insertLength: number;
}

/** Throws unless the edits are sorted, apart, within the old text, and lead to the new length. */
export function checkEdits(edits: readonly Edit[], oldLength: number, newLength: number): void {
  if (!Array.isArray(edits)) throw new TypeError("The edits must be a list of { from, to, insertLength }");
  let length = oldLength;
  for (let index = 0; index < edits.length; index++) {
    const problem = problemOf(edits[index], edits[index - 1], oldLength);
    if (problem) throw new RangeError(`edits[${index}] ${problem}`);
    length += edits[index].insertLength - (edits[index].to - edits[index].from);
  }
  if (length !== newLength) {
    throw new RangeError(
      `The edits do not add up: they take the old length ${oldLength} to ${length}, but the new text has length ${newLength}`,
    );
  }
}

function problemOf(edit: Edit | undefined, previous: Edit | undefined, length: number): string | undefined {
  if (!edit || !Number.isInteger(edit.from) || !Number.isInteger(edit.to) || !Number.isInteger(edit.insertLength)) {
    return "must have whole numbers for from, to and insertLength";
  }
  const { from, to, insertLength } = edit;
  if (insertLength < 0) return `has the negative insertLength ${insertLength}`;
  if (to < from) return `ends at ${to}, before its start at ${from}`;
  if (from < 0 || to > length)
    return `is out of range: it covers ${from} to ${to}, and the old text has length ${length}`;
  if (!previous || from >= previous.to) return undefined;
  return from < previous.from
    ? `is not sorted: it starts at ${from}, and the edit before it at ${previous.from}`
    : `overlaps the edit before it: it starts at ${from}, and that one ends at ${previous.to}`;
}
