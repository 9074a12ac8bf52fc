// JSON as VS Code's files have it: with comments, trailing commas or a byte order mark.
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";

export interface JsonFault {
  /** Such as "colon expected". */
  readonly cause: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

/** `error` makes what is thrown. It gets no fault if the text is nested too deeply. */
export function parseJsonc(source: string, error: (fault?: JsonFault) => Error): unknown {
  const text = source.replace(/^\ufeff/, "");
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch {
    // The parser recurses, and throws nothing of its own.
    throw error();
  }
  if (errors.length === 0) return value;
  const lines = text.slice(0, errors[0].offset).split(/\r\n?|\n/);
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  throw error({ cause: cause.toLowerCase(), line: lines.length, column: lines[lines.length - 1].length + 1 });
}
