import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { darkCss, lightCss, toAnsi, toHtml } from "../../src/render/index.js";

const nested = (outer: string | undefined, role: string) =>
  compile({ rules: [{ match: "x", role, ...(outer && { outer }) }] }).tokenize("x");

test("a span has the classes of all roles, custom ones too", () => {
  expect(toHtml(nested("heading1", "link"), "x")).toBe('<span class="tok-heading tok-link">x</span>');
  expect(toHtml(nested("strikethrough", "monospace"), "x", { classes: { strikethrough: "gone" } })).toBe(
    '<span class="tok-strikethrough gone tok-monospace">x</span>',
  );
});

test("a terminal gets the styles of all roles, the innermost last", () => {
  expect(toAnsi(nested("heading1", "link"), "x")).toBe("\x1b[1;34;4;36mx\x1b[0m");
  expect(toAnsi(nested("mine", "strikethrough"), "x", { styles: { mine: "7" } })).toBe("\x1b[7;9mx\x1b[0m");
});

/** The cascade, for selectors that are lists of classes. */
function colorOf(css: string, html: string): string | undefined {
  const classes = /class="(.*?)"/.exec(html)?.[1].split(" ") ?? [];
  let best = { weight: 0, color: undefined as string | undefined };
  for (const [, selectors, color] of css.matchAll(/^(.*) \{ color: (#\w+)/gm)) {
    for (const names of selectors.split(", ").map((selector) => selector.split(".").slice(1))) {
      if (names.length >= best.weight && names.every((name) => classes.includes(name)))
        best = { weight: names.length, color };
    }
  }
  return best.color;
}

test("the innermost role that has a colour gives it", () => {
  const roles = "heading link keyword strong monospace variableName variableName.definition propertyName.definition";
  for (const outer of roles.split(" ")) {
    for (const role of roles.split(" ")) {
      const [both, inner, around] = [nested(outer, role), nested(undefined, role), nested(undefined, outer)].map(
        (tree) => toHtml(tree, "x"),
      );
      for (const css of [lightCss, darkCss])
        expect(colorOf(css, both), both).toBe(colorOf(css, inner) ?? colorOf(css, around));
    }
  }
});
