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

const LOOKS: readonly Look[] = [
  { classes: "keyword", light: "#8a2bb0", dark: "#d09cf5", ansi: "35" },
  { classes: "string inserted", light: "#1d7330", dark: "#97d188", ansi: "32" },
  { classes: "string2", light: "#08707c", dark: "#6fd0d6", ansi: "36" },
  { classes: "number bool atom literal", light: "#a8480a", dark: "#f2a96f", ansi: "33" },
  { classes: "comment", light: "#676d78", dark: "#8f97a6", css: "font-style: italic", ansi: "90" },
  { classes: "typeName className namespace", light: "#825c00", dark: "#e6cd7e", ansi: "36" },
  { classes: "propertyName labelName variableName.definition", light: "#1d5bbf", dark: "#86b7f7", ansi: "34" },
  { classes: "meta macroName variableName2", light: "#ad2468", dark: "#f291bd", ansi: "95" },
  { classes: "operator punctuation", light: "#505765", dark: "#aab2c0", ansi: "" },
  { classes: "heading", light: "#1d5bbf", dark: "#86b7f7", css: "font-weight: bold", ansi: "1;34" },
  { classes: "link url", light: "#08707c", dark: "#6fd0d6", css: "text-decoration: underline", ansi: "4;36" },
  { classes: "emphasis", css: "font-style: italic", ansi: "3" },
  { classes: "strong", css: "font-weight: bold", ansi: "1" },
  { classes: "deleted", light: "#bf2626", dark: "#f78c8c", ansi: "31" },
  { classes: "invalid", light: "#bf2626", dark: "#f78c8c", css: "text-decoration: underline wavy", ansi: "4;31" },
];

export function ansiStyle(role: string): string {
  const classes = stockClasses(role) ?? [];
  const lookOf = (name: string): Look | undefined => LOOKS.find((look) => look.classes.split(" ").includes(name));
  return (lookOf(classes.join(".")) ?? lookOf(classes[0]))?.ansi ?? "";
}

function stylesheet(scheme: Scheme): string {
  const { color, background } = PAGE[scheme];
  const rules = LOOKS.map((look) => {
    const selectors = look.classes.split(" ").map((name) => `.${name}`.replaceAll(".", ".tok-"));
    const declarations = [look[scheme] && `color: ${look[scheme]}`, look.css].filter(Boolean);
    return `${selectors.join(", ")} { ${declarations.join("; ")}; }\n`;
  });
  return `.relex { color: ${color}; background: ${background}; color-scheme: ${scheme}; }\n${rules.join("")}`;
}

/** The text of `relex/render/light.css`. The class `relex` gives an element the text colour and the background. */
export const lightCss: string = /* @__PURE__ */ stylesheet("light");

/** The text of `relex/render/dark.css`. */
export const darkCss: string = /* @__PURE__ */ stylesheet("dark");
