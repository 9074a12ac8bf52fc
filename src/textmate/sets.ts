// Sets of characters, as Oniguruma defines them. Only ASCII is tabulated; any other character is asked about when met.
import type { CharacterClassElementNode, CharacterSetNode } from "oniguruma-parser/parser";

export const ASCII = 128;

/** A set remembers this many answers about other characters. */
const MAX_KNOWN = 4096;

type Test = (code: number) => boolean;

export class CharacterSet {
  readonly ascii = new Uint8Array(ASCII);
  private known: Map<number, boolean> | undefined;

  constructor(private readonly test: Test) {
    for (let code = 0; code < ASCII; code++) if (test(code)) this.ascii[code] = 1;
  }

  has(code: number): boolean {
    if (code < ASCII) return this.ascii[code] === 1;
    let answer = this.known?.get(code);
    if (answer === undefined) {
      if (!this.known || this.known.size > MAX_KNOWN) this.known = new Map();
      this.known.set(code, (answer = this.test(code)));
    }
    return answer;
  }
}

const GRAPH = "^\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}";

/** As the contents of a RegExp's class, which is where JavaScript keeps Unicode's data. */
const NAMED: Record<string, string> = {
  alnum: "\\p{Alphabetic}\\p{Nd}",
  alpha: "\\p{Alphabetic}",
  any: "^",
  ascii: "\\0-\\x7f",
  blank: "\\p{Zs}\\t",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  dot: "^\\n",
  graph: GRAPH,
  hex: "\\da-fA-F",
  lower: "\\p{Lowercase}",
  newline: "\\n",
  print: "^\\p{Cc}\\p{Cn}\\p{Cs}\\p{Zl}\\p{Zp}",
  punct: "\\p{P}",
  space: "\\p{White_Space}",
  upper: "\\p{Uppercase}",
  word: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}",
  xdigit: "\\da-fA-F",
  // Outside a class, Oniguruma takes a few more characters of Latin-1 for a word's.
  bareWord: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}²³¹¼-¾",
};

/** The same within ASCII, since a RegExp with properties is slow to make. */
const NAMED_ASCII: Record<string, RegExp | undefined> = {
  alnum: /[\da-z]/i,
  alpha: /[a-z]/i,
  bareWord: /\w/,
  digit: /\d/,
  lower: /[a-z]/,
  space: /\s/,
  upper: /[A-Z]/,
  word: /\w/,
};

const sets = new Map<string, CharacterSet>();
const MAX_SETS = 20_000;

function shared(key: string, make: () => Test): CharacterSet {
  let set = sets.get(key);
  if (sets.size > MAX_SETS) sets.clear();
  if (!set) sets.set(key, (set = new CharacterSet(make())));
  return set;
}

export function namedSet(name: string): CharacterSet {
  return shared(name, () => {
    const quick = NAMED_ASCII[name];
    let full: RegExp | undefined;
    return (code) =>
      (code < ASCII && quick ? quick : (full ??= new RegExp(`[${NAMED[name]}]`, "u"))).test(String.fromCodePoint(code));
  });
}

/** Oniguruma ignores case, spaces and underscores in a property's name, and takes a script's name alone. */
function propertySet(name: string): CharacterSet {
  if (Object.hasOwn(NAMED, name.toLowerCase())) return namedSet(name.toLowerCase());
  return shared(`p ${name}`, () => {
    const title = name
      .toLowerCase()
      .replace(/(?:^|[ _-]+)(.)/g, (all, letter: string, at) => (at ? "_" : "") + letter.toUpperCase());
    for (const spelling of [
      name,
      title,
      name.toUpperCase(),
      `sc=${title}`,
      name.replace(/(?<=[a-z])(?=[A-Z])/g, "_"),
    ]) {
      try {
        const regexp = new RegExp(`\\p{${spelling.replace(/[^\w=]/g, "")}}`, "u");
        return (code) => regexp.test(String.fromCodePoint(code));
      } catch {
        continue;
      }
    }
    throw new Error(`there is no property ${name}`);
  });
}

function single(text: string, otherwise: number): number {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : otherwise;
}

const DOTLESS_I = 0x131;

/** The one character that stands for all that differ from this one only in case. */
export function fold(code: number): number {
  if (code < ASCII) return code >= 65 && code <= 90 ? code + 32 : code;
  if (code === DOTLESS_I) return code;
  const upper = single(String.fromCodePoint(code).toUpperCase(), code);
  return single(String.fromCodePoint(upper).toLowerCase(), code);
}

/** Characters that fold to a letter of which they are neither case. */
const ODD_CASES = /* @__PURE__ */ codesOf(
  "\xb5ſǅǈǋǲ\u0345ςϐϑϕϖϰϱϴϵ\u1c80\u1c81\u1c82\u1c83\u1c84\u1c85\u1c86\u1c87\u1c88ẛẞ\u1fbe\u2126\u212a\u212b",
);

function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

/** A character that folds to several, as ß does to ss. */
export interface Ligature {
  readonly code: number;
  readonly letters: readonly number[];
}

/** The stretches of Unicode that have any. */
const WITH_LIGATURES = [
  [0xdf, 0xdf],
  [0x130, 0x149],
  [0x1f0, 0x1f0],
  [0x390, 0x3b0],
  [0x587, 0x587],
  [0x1e96, 0x1e9a],
  [0x1f50, 0x1ffc],
  [0xfb00, 0xfb17],
];

let ligatures: Map<number, Ligature[]> | undefined;

/** The ligatures that a character is, or is the first letter of, in any case. */
export function ligaturesOf(code: number): readonly Ligature[] | undefined {
  if (!ligatures) {
    ligatures = new Map();
    for (const [first, last] of WITH_LIGATURES) {
      for (let one = first; one <= last; one++) {
        const letters = codesOf(String.fromCharCode(one).toUpperCase().toLowerCase()).map(fold);
        if (letters.length === 1) continue;
        for (const key of [fold(one), letters[0]])
          ligatures.set(key, [...(ligatures.get(key) ?? []), { code: one, letters }]);
      }
    }
  }
  return ligatures.get(fold(code));
}

function inAnyCase(test: Test): Test {
  let odd: number[] | undefined;
  return (code) => {
    const lower = fold(code);
    const upper =
      lower < ASCII
        ? lower >= 97 && lower <= 122
          ? lower - 32
          : lower
        : single(String.fromCodePoint(lower).toUpperCase(), lower);
    if (test(code) || test(lower) || (fold(upper) === lower && test(upper))) return true;
    // Within ASCII only two letters have any, and asking a named set about the others would make its RegExp.
    if (lower < ASCII) return lower === 0x6b ? test(0x212a) : lower === 0x73 && test(0x17f);
    return (odd ??= ODD_CASES.filter((one) => test(one)).map(fold)).includes(lower);
  };
}

export function characterSet(code: number, ignoreCase: boolean): CharacterSet {
  const lower = fold(code);
  return shared(
    ignoreCase ? `i${lower}` : `c${code}`,
    () => (other) => (ignoreCase ? fold(other) === lower : other === code),
  );
}

function keyOf(node: CharacterClassElementNode): string {
  if (node.type === "Character") return `${node.value}`;
  if (node.type === "CharacterClassRange") return `${node.min.value}-${node.max.value}`;
  const sign = node.negate ? "^" : "";
  return node.type === "CharacterSet"
    ? sign + node.kind + node.value
    : `[${sign}${node.kind[0]}${node.body.map(keyOf).join()}]`;
}

function baseOf({ kind, value }: CharacterSetNode): CharacterSet {
  return kind === "property" ? propertySet(value) : namedSet(value ?? kind);
}

function testOf(node: CharacterClassElementNode, ignoreCase = false): Test {
  if (node.type === "Character") return (code) => code === node.value;
  if (node.type === "CharacterClassRange") return (code) => code >= node.min.value && code <= node.max.value;
  let test: Test;
  if (node.type === "CharacterSet") {
    const set = baseOf(node);
    test = (code) => set.has(code);
  } else {
    const members = node.body.map((member) => testOf(member));
    test =
      node.kind === "union" ? (code) => members.some((has) => has(code)) : (code) => members.every((has) => has(code));
    if (ignoreCase) test = inAnyCase(test);
  }
  return node.negate ? (code) => !test(code) : test;
}

/** Only a class in brackets is affected by `ignoreCase`. */
export function setOf(node: CharacterClassElementNode, ignoreCase: boolean): CharacterSet {
  const bare =
    node.type === "CharacterSet" && node.kind === "word"
      ? ({ ...node, kind: "posix", value: "bareWord", negate: !!node.negate, variableLength: undefined } as const)
      : node;
  return shared(`${+ignoreCase} ${keyOf(bare)}`, () => testOf(bare, ignoreCase));
}
