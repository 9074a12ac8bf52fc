// What a sample of a file's bytes says of its encoding. A sample may end in the middle of a character.

/** How many bytes a guess looks at. */
export const SAMPLE = 8000;

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The ways in which XML, HTML, CSS and Python name their encoding. */
const DECLARATIONS = [
  /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w-]+)/,
  /<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/i,
  /^@charset "([\w-]+)/,
  /^(?:.*(?:\r\n?|\n))?[ \t]*#.*?coding[:=][ \t]*([\w-]+)/,
];

/** Python's names that the standard lacks, without their punctuation. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^((cp|ms|windows)?932|mskanji|shiftjis)$/, "shift_jis"],
  [/^((cp|ms|windows)?936|euccn|eucgb2312cn|gb23121980)$/, "gbk"],
  [/^((cp|ms|windows)?949|uhc|euckr|ksx1001)$/, "euc-kr"],
  [/^((cp|ms|windows)?950|big5tw)$/, "big5"],
  [/^(eucjp|ujis)$/, "euc-jp"],
  [/^cp874$/, "windows-874"],
  [/^macroman$/, "macintosh"],
  [/^maccyrillic$/, "x-mac-cyrillic"],
];

/** Control characters other than those of layout, overstriking, colour and DOS's end of file. */
const UNUSUAL = /[\0-\x06\x0e-\x19\x1c-\x1f]/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const decode = (encoding: string, bytes: Uint8Array): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

/** The standard name of an encoding, if there is a decoder for it. */
export function encodingNamed(label: string): string | undefined {
  const plain = label.toLowerCase().replace(/[-_]/g, "");
  for (const spelling of [
    ALIASES.find(([names]) => names.test(plain))?.[1] ?? label,
    label.replace(/_/g, "-"),
    plain,
    label.replace(/^utf/i, "utf-"),
  ]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      continue;
    }
  }
  return undefined;
}

export function byteOrderMark(head: Uint8Array): { encoding: string; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

/** UTF-16 shows by the zero bytes of its ASCII characters, of which text in any script has some. */
export function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (!head.includes(0)) return undefined;
  const [{ encoding, text, ascii }] = ["utf-16le", "utf-16be"]
    .map((encoding) => {
      const text = decode(encoding, head);
      return { encoding, text, ascii: count(text, /[\t\n\r -~]/g) };
    })
    .sort((a, b) => b.ascii - a.ascii);
  if (ascii === 0 || /[\0\ufffd\uffff]/.test(text) || count(text, UNUSUAL) * 20 > text.length) return undefined;
  if (ascii * 4 >= text.length) return encoding;
  // UTF-8 with a stray NUL also reads as ideographs around an ASCII character.
  const narrow = decode("utf-8", head);
  const isNarrow = !narrow.includes("\ufffd") && count(narrow, UNUSUAL) * 10 < narrow.length;
  return /[\n\r ]/.test(text) && !isNarrow ? encoding : undefined;
}

/** Why the bytes are not text, if they are not. */
export function binaryCause(head: Uint8Array): string | undefined {
  if (head.includes(0)) return `byte ${head.indexOf(0) + 1} is NUL`;
  const text = decode("utf-8", head);
  const isNoise = text.includes("\ufffd") && count(text, UNUSUAL) * 20 > text.length;
  return isNoise ? "it is not UTF-8 and is full of control characters" : undefined;
}

/** Other encodings seldom form a UTF-8 sequence by chance, so a few bad bytes among good ones are damage. */
export function isMostlyUtf8(sample: Uint8Array, complete: boolean): boolean {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(sample, { stream: !complete });
  const spelt = count(Buffer.from(sample).toString("latin1"), /\xef\xbf\xbd/g);
  const bad = count(text, /\ufffd/g) - spelt;
  return count(text, /[^\0-\x7f]/gu) - bad >= bad;
}

/** The legacy encoding that the file names for itself. */
export function declaredEncoding(head: Uint8Array): string | undefined {
  const text = Buffer.from(head.subarray(0, 1024)).toString("latin1");
  const label = DECLARATIONS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  // Emacs adds the kind of line end to the name.
  const encoding = label && encodingNamed(label.replace(/-(unix|dos|mac)$/, ""));
  return encoding && !encoding.startsWith("utf-") ? encoding : undefined;
}
