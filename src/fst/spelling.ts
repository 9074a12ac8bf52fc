// Each format has characters that its own tools cannot read back. These get names, which the tools take for symbols
// of several characters. The space and the tab have HFST's names; the rest are called by their code.
const NAMED = /@_(?:SPACE|TAB|COLON|U\+[\dA-F]{4})_@/g;

export const UNREADABLE = {
  fomaNet: /[\0\p{Cs}]|\n(?=[^])|(?<=[^])\n/gu,
  foma: /[\0\t\n\r\p{Cs}]/gu,
  hfst: /[\0\t-\r \p{Cs}]/gu,
};

export function spell(symbol: string, unreadable: RegExp): string {
  // Text that would read back as epsilon or as a name has its first character named instead.
  return symbol
    .replace(/^@(?=0@$)|@(?=_(?:SPACE|TAB|COLON|U\+[\dA-F]{4})_)/g, "@_U+0040_@")
    .replace(unreadable, (character) => {
      if (character === " ") return "@_SPACE_@";
      if (character === "\t") return "@_TAB_@";
      return `@_U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_@`;
    });
}

export function unspell(symbol: string): string {
  if (!symbol.includes("@_")) return symbol;
  return symbol.replace(NAMED, (name) => {
    if (name[2] === "U") return String.fromCharCode(parseInt(name.slice(4, 8), 16));
    return name === "@_SPACE_@" ? " " : name === "@_TAB_@" ? "\t" : ":";
  });
}
