import { constants } from "node:buffer";
import { createReadStream, fstatSync, statSync } from "node:fs";
import { printable } from "../grammar/error.js";
import { Decoder, type Decoding } from "./decode.js";
import { explain, Failure } from "./failure.js";
import { type Progress, report } from "./terminal.js";

export const STANDARD = "-";

export interface Reading extends Pick<Decoding, "encoding" | "keepLineEnds"> {
  readonly progress?: Progress;
}

export function nameOf(file: string): string {
  return file === STANDARD ? "standard input" : printable(file);
}

/** The size of a regular file. Anything else may pause, and a file that is missing fails when it is read. */
function sizeOf(file: string): number | undefined {
  try {
    const stats = file === STANDARD ? fstatSync(0) : statSync(file);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

export async function* readBytes(file: string): AsyncGenerator<Uint8Array> {
  try {
    // Node presents a directory on standard input as an empty stream.
    if (file === STANDARD && fstatSync(0).isDirectory()) throw new Failure("standard input is a directory");
    yield* file === STANDARD ? process.stdin : createReadStream(file);
  } catch (error) {
    throw explain(error, `cannot read ${nameOf(file)}`);
  }
}

export function decoderFor(file: string, reading: Reading, live = false): Decoder {
  return new Decoder({ ...reading, name: nameOf(file), live, note: (message) => report(`relex: ${message}`) });
}

export async function* readText(file: string, reading: Reading): AsyncGenerator<string> {
  const size = sizeOf(file);
  const decoder = decoderFor(file, reading, size === undefined);
  let done = 0;
  for await (const chunk of readBytes(file)) {
    reading.progress?.((done += chunk.length), size);
    yield decoder.push(chunk);
  }
  yield decoder.end();
}

/** All of a text, for the work that `task` names. `progress` is told its length so far. */
export async function wholeText(
  chunks: AsyncIterable<string>,
  file: string,
  task: string,
  progress?: (length: number) => void,
): Promise<string> {
  let text = "";
  for await (const chunk of chunks) {
    if (text.length + chunk.length > constants.MAX_STRING_LENGTH) {
      const limit = `more than ${constants.MAX_STRING_LENGTH} characters`;
      throw new Failure(
        `${nameOf(file)} is too long ${task}: it has ${limit}. With a native grammar, "relex tokens" has no limit.`,
      );
    }
    text += chunk;
    progress?.(text.length);
  }
  return text;
}
