import { MAX_TRANSITIONS } from "../automata/limits.js";
import { unseal } from "../bytes/envelope.js";
import { isObject } from "../grammar/expect.js";
import { FORMAT } from "../scan/save.js";
import { Tokenizer } from "../scan/tokenizer.js";
import { type Packed, unpackTables } from "../scan/unpack.js";
import { checkTables } from "./check.js";
import { damaged, ensure, WORDING } from "./error.js";

/** The transitions of all languages in one file. Rows are stored as differences, so a small file can claim many. */
const MAX_LOADED_TRANSITIONS = 2 * MAX_TRANSITIONS;
const MAX_LANGUAGES = 1000;

/** The tokenizer that `tokenizer.save()` wrote. Throws a LoadError if the bytes are anything else. */
export function load(bytes: Uint8Array | ArrayBuffer): Tokenizer {
  const list = parse(unseal(FORMAT, WORDING, bytes));
  ensure(Array.isArray(list) && list.length > 0, "it holds no tokenizer");
  ensure(list.length <= MAX_LANGUAGES, `it claims more than ${MAX_LANGUAGES} languages`);
  const loaded: Tokenizer[] = [];
  let room = MAX_LOADED_TRANSITIONS;
  try {
    for (const entry of list) {
      ensure(isObject(entry) && typeof entry.numbers === "string", "a tokenizer has no tables");
      const { languages, ...fields } = entry;
      const packed = fields as unknown as Packed;
      ensure(Array.isArray(packed.rules) && packed.rules.every(Array.isArray), "the rules are not lists");
      ensure(Array.isArray(languages) && languages.length <= MAX_LANGUAGES, "the languages are not a list");
      ensure(
        languages.every((index) => Number.isInteger(index) && index in loaded),
        "an embedded language is missing",
      );
      const tables = unpackTables(packed, room);
      room -= tables.next.length;
      checkTables(tables);
      loaded.push(
        new Tokenizer(
          tables,
          languages.map((index: number) => loaded[index]),
          { pack: () => packed },
        ),
      );
    }
    // Making the machine counts the roles, so that too many are refused now rather than at the first text.
    void loaded[loaded.length - 1].machine;
  } catch (error) {
    throw error instanceof RangeError ? damaged(error.message.replace(/^./, (first) => first.toLowerCase())) : error;
  }
  return loaded[loaded.length - 1];
}

function parse(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw damaged("its body is not JSON");
  }
}
