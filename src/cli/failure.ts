import { getSystemErrorMap } from "node:util";
import { report } from "./terminal.js";

/** A mistake of the user's or a refusal of the system's: a message, empty if all has been said, and no stack trace. */
export class Failure extends Error {
  readonly exitCode: number = 1;
}

/** A command line that makes no sense. */
export class UsageError extends Failure {
  override readonly exitCode = 2;
}

/** Several faults of one input, each with its place. */
export function failures(messages: readonly string[]): Failure {
  return new Failure(messages.join("\nrelex: "));
}

/** Goes on after an item that fails, which is reported. Gives the number of those. */
export async function forEach<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<number> {
  let failed = 0;
  for (const item of items) {
    try {
      await work(item);
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof UsageError) throw error;
      if (error.message) report(`relex: ${error.message}`);
      failed++;
    }
  }
  return failed;
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The system's refusal to do `what`, in words. Any other error is given back as it is. */
export function explain(error: unknown, what: string): unknown {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  if (errno === undefined) return error;
  const cause = codeOf(error) === "EISDIR" ? "it is a directory" : getSystemErrorMap().get(errno)?.[1];
  return new Failure(`${what}: ${cause ?? codeOf(error)}`, { cause: error });
}
