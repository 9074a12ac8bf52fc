export function element<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no element "${id}"`);
  return found as Type;
}

/** All text reaches the page this way or through CodeMirror, so none of it is read as HTML. */
export function setText(id: string, text: string): void {
  element(id).textContent = text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function formatNumber(value: number): string {
  return value.toLocaleString("en");
}

export function count(value: number, noun: string): string {
  return `${formatNumber(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function formatTime(ms: number): string {
  const round = (value: number): string => formatNumber(Number(value.toPrecision(2)));
  return ms < 0.995 ? `${round(ms * 1000)} µs` : `${round(ms)} ms`;
}
