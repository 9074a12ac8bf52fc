import { count, element, formatTime, setText } from "../dom.js";
import { PATIENCE_MS } from "./lezer.js";
import type { Rescan } from "./rescan.js";

/** Lezer's time, or why there is none. */
export type LezerResult = number | string;

function showTime(name: string, result: number | string, longest: number): void {
  const bar = element(`${name}-bar`);
  const timed = typeof result === "number";
  bar.classList.toggle("shown", timed);
  bar.style.setProperty("--share", String(timed ? Math.min(result / longest, 1) : 0));
  setText(`${name}-time`, !timed ? result : result === Infinity ? `> ${PATIENCE_MS} ms` : formatTime(result));
}

export function showEdit(rescan: Rescan | undefined, lezer: LezerResult): void {
  if (!rescan) return showNoEdit();
  const rescanned = rescan.ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  const longest = Math.max(rescan.time, typeof lezer === "number" ? Math.min(lezer, PATIENCE_MS) : 0);
  setText("edit-rescanned", count(rescanned, "character"));
  setText("edit-read", count(rescan.read, "character"));
  showTime("relex", rescan.time, longest);
  showTime("lezer", lezer, longest);
  setText("edit-note", "Time to update up to the end of the viewport. Lezer does more: it builds a syntax tree.");
}

export function showNoEdit(): void {
  for (const id of ["edit-rescanned", "edit-read"]) setText(id, "–");
  for (const name of ["relex", "lezer"]) showTime(name, "–", 0);
  setText("edit-note", "Type in the text to see what is rescanned. Try opening a comment or a string, then close it.");
}
