/** Throws unless two token trees are complete and alike. */
export function checkSameTokens(name, tree, expected) {
  if (tree.validTo !== expected.length) throw new Error(`${name}: the tokens end at ${tree.validTo}`);
  const [a, b] = [tree.cursor(), expected.cursor()];
  do {
    if (a.role !== b.role || a.to !== b.to) {
      throw new Error(`${name}: at ${a.from} there is ${a.role} up to ${a.to}, not ${b.role} up to ${b.to}`);
    }
  } while (a.next() && b.next());
}

/** The tokens by another way than the timed one: in steps, from short chunks. */
export function tokenizeInSteps(tokenizer, text) {
  const chunks = { length: text.length, chunk: (from) => text.slice(from, from + 997) };
  const step = Math.ceil(text.length / 7);
  let tree = tokenizer.tokenize(chunks, { upTo: step });
  while (tree.validTo < text.length) tree = tokenizer.resume(tree, chunks, { upTo: tree.validTo + step });
  return tree;
}
