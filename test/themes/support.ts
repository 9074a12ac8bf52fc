import { parseFragment } from "parse5";

export const shikiTheme = async (name: string) =>
  (await import(`../../node_modules/@shikijs/themes/dist/${name}.mjs`)).default;
export const shikiLanguage = async (name: string) =>
  (await import(`../../node_modules/@shikijs/langs/dist/${name}.mjs`)).default;

/** The inline style of each code unit of some HTML, and its text. */
export function stylesIn(html: string) {
  const styles: string[] = [];
  let text = "";
  for (const node of parseFragment(html).childNodes as any[]) {
    const value = node.value ?? node.childNodes[0].value;
    text += value;
    for (let i = 0; i < value.length; i++) styles.push(node.attrs?.[0].value ?? "");
  }
  return { styles, text };
}

/** A style as a colour and the bits of a font style. */
export function lookOf(css: string, foreground: string) {
  const color = /(?:^|;)color:([^;]+)/.exec(css)?.[1] ?? foreground;
  const bits = ["italic", "bold", "underline", "line-through"].map((word, bit) => (css.includes(word) ? 1 << bit : 0));
  return `${color.toLowerCase()} ${bits.reduce((a, b) => a + b)}`;
}
