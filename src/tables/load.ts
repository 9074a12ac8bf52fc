import { unseal } from "../bytes/envelope.js";
import { utf8Decoder } from "../bytes/utf8.js";
import { isObject } from "../grammar/expect.js";
import { checkTables } from "./check.js";
import { damaged, ensure, WORDING } from "./error.js";
import { MAX_TRANSITIONS, type Packed, type Tables } from "./format.js";
import { readOldRows } from "./old-rows.js";
import { FORMAT } from "./save.js";
import { unpackTables } from "./unpack.js";

/** The transitions of all languages in one file. Rows are stored as differences, so a small file can claim many. */
const MAX_LOADED_TRANSITIONS = 2 * MAX_TRANSITIONS;
const MAX_LANGUAGES = 1000;

export interface Saved<T> {
  readonly tables: Tables;
  readonly packed: Packed;
  readonly languages: readonly T[];
  readonly host: T | undefined;
  /** Whether this is the one that was saved. */
  readonly last: boolean;
}

/** Checks each language of a file and gives it to `make`, after those that it embeds. Gives the last one made. */
export function loadSaved<T>(bytes: Uint8Array | ArrayBuffer, make: (saved: Saved<T>) => T): T {
  const list = parse(unseal(FORMAT, WORDING, bytes));
  ensure(Array.isArray(list) && list.length > 0, "it holds no tokenizer");
  ensure(list.length <= MAX_LANGUAGES, `it claims more than ${MAX_LANGUAGES} languages`);
  const loaded: T[] = [];
  let room = MAX_LOADED_TRANSITIONS;
  try {
    for (const entry of list) {
      ensure(isObject(entry) && typeof entry.numbers === "string", "a tokenizer has no tables");
      const { languages, host, ...fields } = entry;
      const packed = fields as unknown as Packed;
      ensure(Array.isArray(packed.rules) && packed.rules.every(Array.isArray), "the rules are not lists");
      ensure(Array.isArray(languages) && languages.length <= MAX_LANGUAGES, "the languages are not a list");
      ensure(
        [...languages, ...(host === undefined ? [] : [host])].every(
          (index) => Number.isInteger(index) && index in loaded,
        ),
        "an embedded language is missing",
      );
      ensure(packed.rows === undefined || typeof packed.rows === "string", "a tokenizer has no tables");
      const tables = unpackTables(packed, room, packed.rows === undefined ? readOldRows : undefined);
      room -= tables.next.length;
      checkTables(tables);
      const last = loaded.length === list.length - 1;
      loaded.push(
        make({
          tables,
          packed,
          languages: languages.map((index: number) => loaded[index]),
          host: loaded[host as number],
          last,
        }),
      );
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged(error.message.replace(/^./, (first) => first.toLowerCase())) : error;
  }
  return loaded[loaded.length - 1];
}

function parse(body: Uint8Array): unknown {
  try {
    return JSON.parse(utf8Decoder().decode(body));
  } catch {
    throw damaged("its body is not JSON");
  }
}
