import { getSystemErrorMap } from "node:util";

/** A mistake of the user's or a refusal of the system's: a message, and no stack trace. */
export class Failure extends Error {
  readonly exitCode: number = 1;
}

/** A command line that makes no sense. */
export class UsageError extends Failure {
  override readonly exitCode = 2;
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
