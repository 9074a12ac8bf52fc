import { randomUUID } from "node:crypto";
import { rmSync, statSync } from "node:fs";
import { access, constants, type FileHandle, open, readlink, realpath, rename, stat } from "node:fs/promises";
import path from "node:path";
import { printable } from "../grammar/error.js";
import { codeOf, explain, UsageError } from "./failure.js";
import { clearProgress } from "./terminal.js";

type Piece = string | Uint8Array;
export type Pieces = Iterable<Piece> | AsyncIterable<Piece>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let temporary: string | undefined;

function discardTemporary(): void {
  if (temporary) rmSync(temporary, { force: true });
  temporary = undefined;
}

/** A handler runs only between tasks, so it is set only while there is output, which is made in small steps. */
function onSignal(signal: NodeJS.Signals): void {
  discardTemporary();
  clearProgress();
  process.kill(process.pid, signal);
}

/** Writes to the file, or to standard output. The next piece is asked for only when the last one has been taken. */
export async function write(file: string | undefined, pieces: Pieces): Promise<void> {
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await (file === undefined ? writeStandard(pieces) : writeFile(file, pieces));
  } catch (error) {
    // The reader has all that it wants.
    if (codeOf(error) === "EPIPE") return;
    throw explain(error, `cannot write ${file === undefined ? "standard output" : printable(file)}`);
  } finally {
    discardTemporary();
    clearProgress();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

async function writeStandard(pieces: Pieces): Promise<void> {
  for await (const piece of pieces) {
    if (piece.length === 0) continue;
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(piece, (error) => (error ? reject(error) : setImmediate(resolve)));
    });
  }
}

async function writeFile(file: string, pieces: Pieces): Promise<void> {
  const old = await stat(file).catch((error: unknown) =>
    codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
  );
  // A device or a named pipe must not be replaced.
  if (old && !old.isFile()) return fill(await open(file, "w"), pieces, async () => {});

  if (old) await access(file, constants.W_OK);
  const target = await followLinks(file);
  const name = (temporary = path.join(path.dirname(target), `.relex-${randomUUID()}.tmp`));
  const handle = await open(name, "wx", old?.mode).catch((error: unknown) => {
    temporary = undefined;
    throw error;
  });
  await fill(handle, pieces, async () => {
    if (old) await handle.chmod(old.mode);
    await handle.sync();
  });
  await rename(name, target);
}

async function fill(handle: FileHandle, pieces: Pieces, finish: () => Promise<void>): Promise<void> {
  try {
    for await (const piece of pieces) await handle.writeFile(piece);
    await finish();
  } finally {
    await handle.close();
  }
}

/** Where a chain of symbolic links ends, whether or not a file is there yet. */
async function followLinks(file: string): Promise<string> {
  const link = await readlink(file).catch(() => undefined);
  return link === undefined ? file : followLinks(path.resolve(await realpath(path.dirname(file)), link));
}

export function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    try {
      const stats = statSync(file, { bigint: true });
      return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  const target = identity(output);
  if (target && inputs.some((input) => identity(input) === target)) {
    throw new UsageError(`the output would replace ${printable(output)}, which is an input`);
  }
}
