import { MAX_TRANSITIONS } from "../automata/limits.js";
import { isObject } from "../grammar/expect.js";
import { CHECKSUM_AT, crc32, HEADER, LENGTH_AT, MAGIC, VERSION, VERSION_AT } from "../scan/save.js";
import { Tokenizer } from "../scan/tokenizer.js";
import { type Packed, unpackTables } from "../scan/unpack.js";
import { checkTables } from "./check.js";
import { damaged, ensure, LoadError } from "./error.js";

/** The transitions of all languages in one file. Rows are stored as differences, so a small file can claim many. */
const MAX_LOADED_TRANSITIONS = 2 * MAX_TRANSITIONS;
const MAX_LANGUAGES = 1000;

/** The tokenizer that `tokenizer.save()` wrote. Throws a LoadError if the bytes are anything else. */
export function load(bytes: Uint8Array | ArrayBuffer): Tokenizer {
  const list = parse(bodyOf(bytes));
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

function bodyOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  const isBuffer = Object.prototype.toString.call(input) === "[object ArrayBuffer]";
  if (!isBuffer && !ArrayBuffer.isView(input))
    throw new TypeError("load takes the bytes that save() gave, as a Uint8Array");
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  if (bytes.subarray(0, VERSION_AT).some((byte, index) => byte !== ((MAGIC >>> (index * 8)) & 0xff))) {
    throw new LoadError("foreign", 'This is not a saved tokenizer: it does not start with the magic number "RLXT".');
  }
  const truncated = (expected: string): LoadError =>
    new LoadError("truncated", `The saved tokenizer is truncated: it has ${bytes.length} bytes of ${expected}.`);
  if (bytes.length < HEADER) throw truncated(`at least ${HEADER}`);
  const field = (offset: number): number => new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset, true);
  const version = field(VERSION_AT);
  if (version > VERSION) {
    const problem = `The saved tokenizer has format version ${version}, which is newer than version ${VERSION} that this relex reads.`;
    throw new LoadError("newer", `${problem} Upgrade relex, or compile the grammar again.`);
  }
  ensure(version > 0, "its format version is 0");
  const length = HEADER + field(LENGTH_AT);
  if (bytes.length < length) throw truncated(`${length}`);
  ensure(bytes.length === length, `${bytes.length - length} bytes follow its end`);
  const body = bytes.subarray(HEADER);
  ensure(crc32(body) === field(CHECKSUM_AT), "its checksum does not match");
  return body;
}

function parse(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw damaged("its body is not JSON");
  }
}
