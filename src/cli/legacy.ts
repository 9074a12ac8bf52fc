// Decoders by the standard's names. Node's "euc-kr" lacks the part of code page 949 that the standard includes.

export type TextReader = Pick<TextDecoder, "encoding"> & {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
};

export function readerFor(encoding: string, fatal: boolean): TextReader {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true, fatal });
  return decoder.encoding === "euc-kr" ? new KoreanReader(fatal) : decoder;
}

let korean: Map<number, string> | undefined;

/** The code page puts the syllables that EUC-KR lacks, in Unicode's order, into the pairs that EUC-KR leaves free. */
function koreanPairs(): Map<number, string> {
  const pairs = new Map([
    [0xa2e6, "€"],
    [0xa2e7, "®"],
  ]);
  const decoder = new TextDecoder("euc-kr");
  const free: number[] = [];
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x41; trail < 0xff; trail++) {
      if (lead > 0xa0 && trail > 0xa0) {
        const text = decoder.decode(Uint8Array.of(lead, trail));
        if (/^[^\ufffd\p{Co}]$/u.test(text)) pairs.set((lead << 8) | trail, text);
      } else if (trail > 0x80 || /[a-z]/i.test(String.fromCharCode(trail))) free.push((lead << 8) | trail);
    }
  }
  const known = new Set(pairs.values());
  for (let code = 0xac00, next = 0; code <= 0xd7a3; code++) {
    if (!known.has(String.fromCharCode(code))) pairs.set(free[next++], String.fromCharCode(code));
  }
  return pairs;
}

class KoreanReader implements TextReader {
  readonly encoding = "euc-kr";
  private lead = 0;

  constructor(private readonly fatal: boolean) {}

  decode(bytes: Uint8Array = new Uint8Array(), { stream } = { stream: false }): string {
    const pairs = (korean ??= koreanPairs());
    let text = "";
    for (const byte of bytes) {
      const { lead } = this;
      this.lead = 0;
      const pair = lead && pairs.get((lead << 8) | byte);
      if (pair) text += pair;
      else if (byte < 0x80) text += (lead ? this.fault() : "") + String.fromCharCode(byte);
      else if (lead || byte === 0x80 || byte === 0xff) text += this.fault();
      else this.lead = byte;
    }
    if (stream || !this.lead) return text;
    this.lead = 0;
    return text + this.fault();
  }

  private fault(): string {
    if (this.fatal) throw new TypeError("The bytes are not euc-kr");
    return "\ufffd";
  }
}
