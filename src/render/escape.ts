// A parser reads a raw CR as LF and drops NUL, which no reference can name either. The other C0 controls are
// references so that printed HTML holds no ESC. C1 controls stay as they are: their references mean Windows-1252.
export function escapeOf(code: number): string {
  if (code === 0x26) return "&amp;";
  if (code === 0x3c) return "&lt;";
  if (code === 0x3e) return "&gt;";
  if (code === 0) return "&#xfffd;";
  return code < 0x20 && code !== 0x09 && code !== 0x0a ? `&#${code};` : String.fromCharCode(code);
}

const ESCAPED = /[&<>\0-\x08\x0b-\x1f]/g;

export function escapeHtml(text: string): string {
  ESCAPED.lastIndex = 0;
  return ESCAPED.test(text) ? text.replace(ESCAPED, (c) => escapeOf(c.charCodeAt(0))) : text;
}

/** The start tag for some classes, in ASCII, or "" for none. */
export function startTag(classes: string): string {
  const value = classes.trim().replace(/[^ -~]|["&<>]/gu, (c) => `&#${c.codePointAt(0)};`);
  return value && `<span class="${value}">`;
}
