import { stockClasses } from "./classes.js";

type Scheme = "light" | "dark";

interface Look {
  /** Classes less their prefix. With a dot, both are needed. */
  readonly classes: string;
  readonly light?: string;
  readonly dark?: string;
  readonly css?: string;
  /** SGR parameters. Only the basic colours are used, since the terminal's own theme fits those to its background. */
  readonly ansi: string;
}

const PAGE = {
  light: { color: "#24272e", background: "#fafafa" },
  dark: { color: "#d9dce3", background: "#1b1d23" },
};

/** Of two colours the later one wins, so a heading, which is most often the outer role, comes first. */
const LOOKS: readonly Look[] = [
  { classes: "heading", light: "#1d5bbf", dark: "#86b7f7", css: "font-weight: bold", ansi: "1;34" },
  { classes: "keyword", light: "#8a2bb0", dark: "#d09cf5", ansi: "35" },
  { classes: "string inserted", light: "#1d7330", dark: "#97d188", ansi: "32" },
  { classes: "string2", light: "#08707c", dark: "#6fd0d6", ansi: "36" },
  { classes: "number bool atom literal", light: "#a8480a", dark: "#f2a96f", ansi: "33" },
  { classes: "comment", light: "#676d78", dark: "#8f97a6", css: "font-style: italic", ansi: "90" },
  { classes: "typeName className namespace", light: "#825c00", dark: "#e6cd7e", ansi: "36" },
  { classes: "propertyName labelName variableName.definition", light: "#1d5bbf", dark: "#86b7f7", ansi: "34" },
  { classes: "meta macroName variableName2", light: "#ad2468", dark: "#f291bd", ansi: "95" },
  { classes: "operator punctuation", light: "#505765", dark: "#aab2c0", ansi: "" },
  { classes: "link url", light: "#08707c", dark: "#6fd0d6", css: "text-decoration: underline", ansi: "4;36" },
  { classes: "emphasis", css: "font-style: italic", ansi: "3" },
  { classes: "strong", css: "font-weight: bold", ansi: "1" },
  { classes: "strikethrough", css: "text-decoration: line-through", ansi: "9" },
  { classes: "monospace", light: "#1d7330", dark: "#97d188", ansi: "32" },
  { classes: "deleted", light: "#bf2626", dark: "#f78c8c", ansi: "31" },
  { classes: "invalid", light: "#bf2626", dark: "#f78c8c", css: "text-decoration: underline wavy", ansi: "4;31" },
];

const namesOf = (look: Look): string[] => look.classes.split(" ");
const colorClassOf = (look: Look): string => `tok-color-${namesOf(look)[0]}`;

function lookOf(role: string): Look | undefined {
  const classes = stockClasses(role) ?? [];
  const named = (name: string): Look | undefined => LOOKS.find((look) => namesOf(look).includes(name));
  return named(classes.join(".")) ?? named(classes[0]);
}

export function ansiStyle(role: string): string {
  return lookOf(role)?.ansi ?? "";
}

/** CSS ignores the order of an element's classes. Where theirs would not give the innermost colour, this class does. */
export function colorClass(roles: readonly string[]): string | undefined {
  if (roles.length < 2) return undefined;
  const classes = roles.flatMap((role) => stockClasses(role) ?? []);
  const wanted = roles.map(lookOf).findLast((look) => look?.light);
  const having = (count: number): Look | undefined =>
    LOOKS.findLast(
      (look) =>
        look.light &&
        namesOf(look)
          .map((name) => name.split("."))
          .some((parts) => parts.length === count && parts.every((part) => classes.includes(part))),
    );
  return wanted && wanted !== (having(2) ?? having(1)) ? colorClassOf(wanted) : undefined;
}

/** Draws line numbers and marked lines, on any background. Both stylesheets include it; themed HTML needs only this. */
export const linesCss: string = `pre .line[data-line]::before { content: attr(data-line); display: inline-block; min-width: var(--relex-gutter, 4ch); margin-right: 2ch; text-align: right; opacity: 0.65; }
pre .line.marked { display: inline-block; min-width: 100%; min-height: 1lh; vertical-align: top; background: var(--relex-marked, #8882); box-shadow: inset 2px 0 #888; }
pre .line[data-cr] { display: block; min-height: 1lh; }
`;

function stylesheet(scheme: Scheme): string {
  const { color, background } = PAGE[scheme];
  const rules = LOOKS.map((look) => {
    const selectors = namesOf(look).map((name) => `.${name}`.replaceAll(".", ".tok-"));
    const declarations = [look[scheme] && `color: ${look[scheme]}`, look.css].filter(Boolean);
    return `${selectors.join(", ")} { ${declarations.join("; ")}; }\n`;
  });
  rules.push(
    ".tok-strikethrough:is(.tok-link, .tok-url, .tok-invalid) { text-decoration-line: underline line-through; }\n",
  );
  // Doubled, to be as specific as any selector above.
  for (const look of LOOKS) {
    if (look[scheme]) rules.push(`${`.${colorClassOf(look)}`.repeat(2)} { color: ${look[scheme]}; }\n`);
  }
  return `.relex { color: ${color}; background: ${background}; color-scheme: ${scheme}; }\n${rules.join("")}${linesCss}`;
}

/** The text of `relex/render/light.css`. The class `relex` gives an element the text colour and the background. */
export const lightCss: string = /* @__PURE__ */ stylesheet("light");

/** The text of `relex/render/dark.css`. */
export const darkCss: string = /* @__PURE__ */ stylesheet("dark");
