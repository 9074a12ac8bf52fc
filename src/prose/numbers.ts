import { conventionsOf, type ValueOptions } from "./locale.js";

const DIGIT = /\p{Nd}/u;

/** Unicode keeps each set of digits together, from zero to nine, and some sets adjoin. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return (code - first) % 10;
}

export function withAsciiDigits(text: string): string {
  if (typeof text !== "string") throw new TypeError(`Expected a token's text, not ${typeof text}`);
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => String(digitValue(digit)));
}

/** The value of a number's text, or undefined if it is ill formed or too large for a double. */
export function parseNumber(text: string, options: ValueOptions = {}): number | undefined {
  const { decimal } = conventionsOf(options);
  const plain = withAsciiDigits(text).replaceAll("−", "-");
  const parts = /^([-+]?)([\d.,٫٬'’\u00a0\u2009\u202f]*\d)([eE][-+]?\d+)?$/.exec(plain);
  if (!parts) return undefined;
  const [, sign, body, exponent = ""] = parts;
  for (const point of body.includes("٫") ? ["٫"] : decimal ? [decimal] : [".", ","]) {
    const [whole, fraction = "0", extra] = body.split(point);
    if (extra !== undefined || !/^\d+(?:[\u00a0\u2009\u202f]\d{3})?$/.test(fraction) || !isGrouped(whole)) continue;
    const value = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction.replace(/\D/g, "")}${exponent}`);
    return Number.isFinite(value) ? value : undefined;
  }
  return undefined;
}

/** No separator, or one kind that makes thousands, or lakhs and crores as in 12,34,567. */
function isGrouped(whole: string): boolean {
  const separator = /\D/.exec(whole)?.[0];
  if (separator === undefined) return true;
  const [first, ...rest] = whole.split(separator);
  const size = rest.length > 1 && rest[0].length === 2 && separator !== "." ? 2 : 3;
  const fits = (group: string, index: number): boolean =>
    group.length === (index === rest.length - 1 ? 3 : size) && !/\D/.test(group);
  return /^[1-9]/.test(first) && first.length <= size && rest.every(fits);
}
