import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDate, parseNumber, parseTime, readTokens, tokenizer } from "../../src/prose/index.js";
import { runs } from "../support/fuzz.js";

function valueOf(text: string, options?: object) {
  const tokens = [...readTokens(tokenizer.tokenize(text), text, options)];
  expect(tokens.map((token) => token.text)).toEqual([text]);
  return tokens[0].value;
}

const day = (year: number, month: number, day: number) => ({ year, month, day });
const time = (hour: number, minute = 0, second = 0) => ({ hour, minute, second });

const cases: [string, unknown, object?][] = [
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1,234", 1234],
  ["1.234", 1.234],
  ["1.234.567", 1234567],
  ["3,14", 3.14],
  ["0,125", 0.125],
  ["1234,567", 1234.567],
  ["12,34,567.5", 1234567.5],
  ["1'234,5", 1234.5],
  ["−.5e−1", -0.05],
  ["١٬٢٣٤٫٥", 1234.5],
  ["1,234", 1.234, { locale: "de" }],
  ["1.234", 1234, { decimal: "," }],
  ["1.234", 1.234, { locale: "de", decimal: "." }],
  ["1,234.5", undefined, { locale: "de" }],
  ["3,14", undefined, { locale: "en" }],
  ["1,2,3", undefined],
  ["1.2.10", undefined],
  ["10.10.10.100", undefined],
  ["1e999", undefined],
  ["3/4/2024", day(2024, 3, 4)],
  ["13/4/2024", day(2024, 4, 13)],
  ["3.4.2024", day(2024, 4, 3)],
  ["3/4/2024", day(2024, 4, 3), { locale: "en-GB" }],
  ["13/4/2024", undefined, { locale: "en-US" }],
  ["24/03/04", day(2024, 3, 4), { locale: "ja" }],
  ["2024-03-04", day(2024, 3, 4), { dateOrder: "dmy" }],
  ["1/2/68", day(2068, 1, 2)],
  ["1/2/69", day(1969, 1, 2)],
  ["२९/०२/२०००", day(2000, 2, 29)],
  ["1900-02-29", undefined],
  ["2024-13-01", undefined],
  ["2024-03-04T05:06:07.5-03:30", { ...day(2024, 3, 4), time: time(5, 6, 7.5), offset: -210 }],
  ["2024-03-04T05:06Z", { ...day(2024, 3, 4), time: time(5, 6), offset: 0 }],
  ["2024-03-04T25:06", undefined],
  ["2024-03-04T05:06+25", undefined],
  ["12 a.m.", time(0)],
  ["12:30PM", time(12, 30)],
  ["5pm", time(17)],
  ["24:00", time(24)],
  ["23:59:60", time(23, 59, 60)],
  ["٠٩:٣٠", time(9, 30)],
  ["24:01", undefined],
  ["9:60", undefined],
];

test.each(cases)("%s is %j", (text, value, options) => expect(valueOf(text, options)).toEqual(value));

test("other text has no value", () => {
  for (const text of ["", "-", "x", "1 2", "0x10", "1/2/3", ","]) {
    expect([parseNumber(text), parseDate(text), parseTime(text)]).toEqual([undefined, undefined, undefined]);
  }
});

test("the digits of every numbering system that Intl has", () => {
  for (const numberingSystem of Intl.supportedValuesOf("numberingSystem")) {
    const text = new Intl.NumberFormat("en", { numberingSystem, useGrouping: false }).format(9876543210);
    if (numberingSystem !== "hanidec") expect(valueOf(text), numberingSystem).toBe(9876543210);
  }
});

test.each("en-US en-GB en-IN de de-CH fr es pt-BR ru sv ja bn mr".split(" "))("what Intl writes in %s", (locale) => {
  const [numbers, dates] = [new Intl.NumberFormat(locale), new Intl.DateTimeFormat(locale, { timeZone: "UTC" })];
  const property = fc.property(fc.integer(), fc.nat(40_000), (hundredths, days) => {
    expect(valueOf(numbers.format(hundredths / 100), { locale })).toBe(hundredths / 100);
    const date = new Date(days * 864e5);
    const expected = day(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
    expect(valueOf(dates.format(date), { locale })).toEqual(expected);
  });
  fc.assert(property, runs(100));
});

test("a day exists if Date has it", () => {
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 0; month <= 13; month++) {
      for (const date of [0, 1, 28, 29, 30, 31, 32]) {
        const exists = new Date(Date.UTC(year, month - 1, date)).getUTCMonth() === month - 1;
        expect(parseDate(`${year}-${month}-${date}`)).toEqual(exists ? day(year, month, date) : undefined);
      }
    }
  }
});
