import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { oniguruma } from "../../conformance/textmate-oracle.js";
import { Pattern } from "../../src/textmate/pattern.js";
import { List, Searcher } from "../../src/textmate/search.js";
import { Subject } from "../../src/textmate/subject.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";

const subject = new Subject();
const searcher = new Searcher<number>(subject, () => {});

/** Which pattern matched, and its groups. An empty group and one that took no part are alike to a grammar. */
const show = (index: number, groups: number[][]): string =>
  `${index}: ${groups.map(([from, to], group) => (group === 0 || (from >= 0 && to > from) ? `${from}-${to}` : "")).join()}`.replace(
    /,+$/,
    "",
  );

function ours(sources: string[]): (line: string, from: number) => string {
  const entries = sources.map((source, meaning) => ({ id: ids++, pattern: new Pattern(source, true), meaning }));
  const list = new List(entries);
  return (line, from) => {
    subject.end = 0;
    subject.read(line, 0, line.length);
    subject.endLine();
    subject.first = true;
    subject.anchor = from;
    const found = searcher.find(list, from);
    if (!found) return "none";
    const { slots } = searcher.backtracker;
    return show(
      found.meaning,
      Array.from({ length: found.pattern.groups }, (_, group) => [slots[group * 2], slots[group * 2 + 1]]),
    );
  };
}
let ids = 0;

/** Each line is searched from its start, and from after its first character. Gives nothing if Oniguruma refuses. */
function differences(sources: string[], lines: string[]): string[] | undefined {
  let scanner;
  try {
    scanner = new oniguruma.OnigScanner(sources);
  } catch {
    return undefined;
  }
  const find = ours(sources);
  const found: string[] = [];
  for (const line of lines) {
    for (const from of [0, [...line][0]?.length ?? 0]) {
      const match = scanner.findNextMatchSync(`${line}\n`, from);
      const groups = match?.captureIndices.map(({ start, end }) => [start, end]);
      const [actual, expected] = [find(line, from), match ? show(match.index, groups!) : "none"];
      if (actual !== expected)
        found.push(`${sources.join("  ")} on ${JSON.stringify(line)} from ${from}: ${actual}, expected ${expected}`);
    }
  }
  scanner.dispose();
  return found;
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const SETS = words(String.raw`
  . \w \W \s \S \d \D \h \H \N \O [ab] [^a] [a-c] [^\w] [\W\d] [A-Z] [^a-z] [é😀] [^😀] [😀-😎] [𐐀-𐐄] [a-z&&[^b]] [[^a]b]
  [[:alpha:]] [[:^alpha:]] [[:upper:]] [[:lower:]] [[:punct:]] [[:alnum:]] [[:space:]] [[:word:]] [[:blank:]] [[:cntrl:]]
  [[:graph:]] [[:print:]] [[:digit:]] [[:xdigit:]] [[:ascii:]] \p{L} \p{Lu} \P{Ll} \p{^N} [\p{Lu}] [^\p{Ll}] \p{Greek}
  \p{Alpha} \p{Word} \p{Punct} \p{So} \p{Print} \p{Graph} \x{1F600} \u00e9
`);
const LETTERS = [..."aaabbAB1 _-éÉ😀𐐀𐐨σΣςkK\u212a"];

// Left out, since Oniguruma's answers then depend on its optimizer: `\R` after a repeat, `\b` at the end of a lookbehind
// of varying length, and `{n,m}` on a group that may be empty.
const source = fc.letrec<{ atom: string; term: string; choice: string }>((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3, depthIdentifier: "pattern" },
    { weight: 5, arbitrary: fc.constantFrom(...LETTERS) },
    { weight: 3, arbitrary: fc.constantFrom(...SETS) },
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...words("( ( ( (?: (?> (?i: (?-i: (?m:")), tie("choice"))
        .map(([open, body]) => `${open}${body})`),
    },
  ),
  term: fc.oneof(
    { maxDepth: 3, depthIdentifier: "pattern" },
    {
      weight: 10,
      arbitrary: fc
        .tuple(tie("atom"), fc.oneof(fc.constant(""), fc.constantFrom(...words("* + ? *? +? ?? *+ ++ ?+ {2}"))))
        .map((parts) => parts.join("")),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(fc.constantFrom("a", ".", "😀", "(a|ab)", "(\\w+)"), fc.constantFrom("{,2}", "{1,2}?", "{2,}"))
        .map((parts) => parts.join("")),
    },
    { weight: 2, arbitrary: fc.constantFrom(...words(String.raw`^ $ \b \B \G \A \Z (?i) \1 \1 \2 \g<1> \g<2>?`)) },
    {
      weight: 1,
      arbitrary: fc.tuple(fc.constantFrom("(?=", "(?!"), tie("choice")).map(([open, body]) => `${open}${body})`),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(
          fc.constantFrom("(?<=", "(?<!"),
          fc.array(fc.constantFrom(...LETTERS, ...words(String.raw`| ^ \bb \w \s* [ab]+ .`)), {
            minLength: 1,
            maxLength: 3,
          }),
        )
        .map(([open, body]) => `${open}${body.join("")})`),
    },
  ),
  choice: fc
    .array(fc.array(tie("term"), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((terms) => terms.join("")).join("|")),
})).choice;

const line = fc.array(fc.constantFrom(...LETTERS), { maxLength: 8 }).map((letters) => letters.join(""));

describe("patterns match as in Oniguruma", { timeout: FUZZ_TIMEOUT }, () => {
  test("random ones, in lists", () => {
    const cases = fc.tuple(fc.array(source, { minLength: 1, maxLength: 2 }), fc.array(line, { minLength: 10 }));
    const results = fc.sample(fc.noBias(cases), runs(2000)).map(([sources, lines]) => differences(sources, lines));
    const wrong = results.flatMap((found) => found?.slice(0, 1) ?? []).sort((a, b) => a.length - b.length);
    expect(wrong.slice(0, 25)).toEqual([]);
    expect(results.filter(Boolean).length).toBeGreaterThan(results.length / 2);
  });

  test("sets, on Latin-1 and characters from all over", () => {
    const others = [
      ..."ıİſǅΐθΦςϑϕϐẞ\u0301\u0345\u1680\u180e\u200b\u200d\u2028\u2029‿\u2126\u212aⅠⓐ\u3000中٣\ue000\ufeff𐐀𐐨𝟘😀",
    ];
    const lines = [...Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)), ...others];
    const sources = [...SETS, "\\b", "[θφβ]", "[ϑϕϐ]", "[s]", "[ǆ]"].flatMap((set) => [set, `(?i)${set}`]);
    const text = lines.filter((one) => !/[\r\n]/.test(one));
    expect(sources.flatMap((set) => differences([set], text)!.slice(0, 3))).toEqual([]);
  });

  test.each([
    [String.raw`(?<p>\((?:[^()]|\g<p>)*\))`, "a(b(c)d)e", "((a)"],
    [String.raw`(a|b\g<1>c)\1`, "bacbac", "baca", "aa"],
    [String.raw`(?i)(é𐐀)\1`, "é𐐀É𐐨"],
    [String.raw`(?<a>x)|(?<a>y)\k<a>`, "yy", "yx"],
    [String.raw`(a)(b)\k<-1>\g<-2>`, "abba"],
    [String.raw`/\*(?~\*/)\*/`, "/* a */ b */", "/***/"],
    [String.raw`(?x) a [ ] b # c`, "a b"],
    [String.raw`(?<=(a)b)c`, "abc"],
    [String.raw`(a)(?i)\g<1>`, "aA", "aa"],
    [String.raw`(?i:(a\g<1>?))\g<1>b`, "AAAb", "aaB"],
    [String.raw`a\R`, "a", "a\u2028", "ab"],
    [String.raw`[^\x00-\xff]|b`, "ab", "éb", "中b"],
    [String.raw`\[|[a-\xff]`, "A[", "éb", "中\x7f"],
    [String.raw`(?i)straße`, "STRASSE", "Straẞe", "strase"],
    [String.raw`(?i)class`, "claß", "CLASS", "claſs"],
    [String.raw`(?i)ﬁx`, "FIX", "ﬁx"],
  ])("%s", (pattern, ...lines) => {
    expect(differences([pattern], lines)).toEqual([]);
  });
});
