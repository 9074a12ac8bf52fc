/** Characters at which Windows-1252 differs from Latin-1. */
const WINDOWS_1252: Record<string, string> = { "€": "\x80", "…": "\x85", "“": "\x93", "”": "\x94", Ÿ: "\x9f" };

export const encode = {
  "utf-8": (text: string) => Buffer.from(text),
  "utf-16le": (text: string) => Buffer.from(text, "utf16le"),
  "utf-16be": (text: string) => Buffer.from(text, "utf16le").swap16(),
  "windows-1252": (text: string) =>
    Buffer.from(
      text.replace(/[^\0-\xff]/g, (c) => WINDOWS_1252[c]),
      "latin1",
    ),
};
