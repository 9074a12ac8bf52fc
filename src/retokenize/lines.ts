/** Where each line starts, but the first. A CR at the very end is taken to end its line. */
export function* lineStarts(text: string, from = 0): Generator<number, void> {
  const breaks = /\r\n?|\n/g;
  breaks.lastIndex = from;
  while (breaks.test(text)) yield breaks.lastIndex;
}
