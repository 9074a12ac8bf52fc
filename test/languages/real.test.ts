import { describe, expect, test } from "vitest";
import { compare, languages, medianRead, MOST_READ, subjectOf } from "../../conformance/compare.js";
import { isInstalled } from "../../conformance/files.js";
import { flicker, MOST_FLICKER } from "../../conformance/flicker.js";
import { FUZZ_TIMEOUT } from "../support/fuzz.js";
import { checkEditLaw } from "../support/law.js";
import { rolesOf, tokenizerOf } from "./support.js";

const subjects = await Promise.all(languages.map(async (name) => ({ name, subject: await subjectOf(name) })));

describe.each(subjects)("$name", { timeout: FUZZ_TIMEOUT * 2 }, ({ name, subject }) => {
  const once = (make) => {
    let value;
    return () => (value ??= make());
  };
  const tokenizer = once(() => tokenizerOf(name));
  const samples = once(() => subject.samples());
  const hasFiles = (subject.debian?.files ?? []).every(isInstalled);

  // `npm run conformance` compares whole corpora.
  test.skipIf(subject.debian)(`agrees with ${subject.oracle} on a few files`, async () => {
    const few = samples()
      .filter(({ text }) => text.length < 30_000)
      .slice(0, 3);
    const { checked, wrong, disagreements } = await compare(
      await tokenizer(),
      subject,
      few.length > 0 ? few : samples().slice(0, 1),
    );
    expect(1 - wrong / checked, disagreements.slice(0, 10).join("\n")).toBeGreaterThanOrEqual(0.999);
  });

  test("random edits with its delimiters give the tokens of a fresh run", async () => {
    checkEditLaw(await tokenizer(), subject.delimiters.join("a "), subject.delimiters, 60);
    if (hasFiles) checkEditLaw(await tokenizer(), samples()[0].text.slice(0, 2500), subject.delimiters, 25);
  });

  test.skipIf(!hasFiles)("typing a letter reads little", async () => {
    expect(medianRead(await tokenizer(), samples().slice(0, 8))).toBeLessThanOrEqual(MOST_READ);
  });

  test.runIf(["css", "tsx"].includes(name))("typing a line seldom recolours those below", async () => {
    const { lines, examples } = flicker(await tokenizer(), samples());
    expect(examples.length / lines, examples.slice(0, 10).join("\n")).toBeLessThanOrEqual(
      subject.mostFlicker ?? MOST_FLICKER,
    );
  });

  test.skipIf(!hasFiles)("LF and CRLF give the same roles", async () => {
    const ready = await tokenizer();
    const visible = (text) => rolesOf(ready, text).filter((_, pos) => text[pos] !== "\n" && text[pos] !== "\r");
    for (const sample of samples().slice(0, 12)) {
      const text = sample.text.slice(0, 20_000).replaceAll("\r", "");
      const [lf, crlf] = [visible(text), visible(text.replaceAll("\n", "\r\n"))];
      const at = lf.findIndex((role, pos) => role !== crlf[pos]);
      expect(at, `${sample.name}: ${text.replaceAll("\n", "").slice(Math.max(0, at - 40), at + 1)}`).toBe(-1);
    }
  });
});

test("the comparison notices a wrong language", async () => {
  const subject = await subjectOf("javascript");
  const samples = [{ name: "a.js", text: "x = /a/; y = 'b'" }];
  expect(await compare(await tokenizerOf("json"), subject, samples)).toMatchObject({ checked: 16, wrong: 6 });
});
