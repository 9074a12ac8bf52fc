// Everything that goes to standard error goes through here.
import { printable } from "../grammar/error.js";

const ERASE_LINE = "\r\x1b[K";
/** Milliseconds before work counts as long, and between two updates. */
const PATIENCE = 500;
const INTERVAL = 100;

let progressShown = false;

/** Line breaks in a message are its own: names and text from the user are made `printable` where they are put in. */
export function report(message: string): void {
  clearProgress();
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(ERASE_LINE);
  progressShown = false;
}

/** Takes the work done so far, and all of it if that is known; otherwise `done` counts bytes. */
export type Progress = (done: number, total?: number) => void;

/** Shows nothing unless standard error is a terminal, or if the result itself is appearing on one. */
export function progress(activity: string, output: string | undefined): Progress {
  const wanted = process.stderr.isTTY && process.env.TERM !== "dumb" && (output !== undefined || !process.stdout.isTTY);
  let due = performance.now() + PATIENCE;
  return (done, total) => {
    if (!wanted || performance.now() < due) return;
    due = performance.now() + INTERVAL;
    const amount = total ? `${Math.min(100, Math.floor((100 * done) / total))}%` : `${(done / 1e6).toFixed(1)} MB`;
    process.stderr.write(`${ERASE_LINE}relex: ${activity} ${amount}`);
    progressShown = true;
  };
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
