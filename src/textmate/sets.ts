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

/** Characters that fold to a letter of which they are neither case, by that letter. */
const ODD_CASES: Record<number, readonly number[] | undefined> = {
  0x6b: [0x212a],
  0x73: [0x17f],
  0xdf: [0x1e9e],
  0xe5: [0x212b],
  0x3bc: [0xb5],
  0x3c3: [0x3c2],
  0x3c9: [0x2126],
};

function inAnyCase(test: Test): Test {
  return (code) => {
    const lower = fold(code);
    const upper =
      lower < ASCII
        ? lower >= 97 && lower <= 122
          ? lower - 32
          : lower
        : single(String.fromCodePoint(lower).toUpperCase(), lower);
    return test(code) || test(lower) || (fold(upper) === lower && test(upper)) || !!ODD_CASES[lower]?.some(test);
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
