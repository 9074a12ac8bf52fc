/**
 * The UTF-16 unit at an index, for loops over users' texts. V8 has many kinds of string, and once `text.charCodeAt` has
 * met five it looks the method up for every character. The index must lie within the text, or every caller slows down.
 */
export function unitIn(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}
