// Every colour of a theme passes `isColor`, and nothing else of a theme is ever written into CSS or a terminal.

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const MAX_LENGTH = 200;

/** A call of a function that loads nothing, with no call inside. */
const CALL = /(?<![\w#.%-])(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|color-mix|light-dark|var)\([\w #.,%/-]*\)/gi;

/** Hexadecimal, as VS Code has them, or a CSS name or colour function, which Shiki takes too. */
export function isColor(value: unknown): value is string {
  if (typeof value !== "string" || value.length > MAX_LENGTH) return false;
  if (HEX.test(value)) return true;
  for (let rest = value, before = ""; rest !== before; rest = (before = rest).replace(CALL, "x")) {
    if (/^[a-z]+$/i.test(rest)) return true;
  }
  return false;
}

/** Red, green, blue and alpha, from 0 to 255, if the colour is hexadecimal. */
export function channelsOf(color: string): number[] | undefined {
  if (!HEX.test(color)) return undefined;
  const digits = color.length > 5 ? color.slice(1) : color.slice(1).replace(/./g, "$&$&");
  return [0, 2, 4, 6].map((at) => parseInt(digits.slice(at, at + 2) || "ff", 16));
}

/** Red, green and blue of a colour as it looks on a background. */
export function blend(color: string, background: string): number[] | undefined {
  const front = channelsOf(color);
  const back = channelsOf(background) ?? front;
  if (!front || !back) return undefined;
  return [0, 1, 2].map((i) => Math.round(back[i] + ((front[i] - back[i]) * front[3]) / 255));
}

/** Undefined if the colour is not hexadecimal. */
export function isDark(color: string): boolean | undefined {
  const rgb = channelsOf(color);
  return rgb && 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2] < 128;
}
