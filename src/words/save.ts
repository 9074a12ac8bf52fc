// A saved dictionary: docs/words.md describes the format. It holds the entries and not the arrays, so it claims no
// size but its own length, and whatever loads is a sound trie.
import { damage, type Format, seal, unseal, type Wording } from "../bytes/envelope.js";
import { encodeUtf8, utf8Decoder } from "../bytes/utf8.js";

const FORMAT: Format = { magic: "RLXW", version: 1 };
const WORDING: Wording = { noun: "dictionary", source: "words" };

const MAX_BYTES = 64_000_000;
const MAX_DEPTH = 100;

export function writeEntries(entries: readonly [string, unknown][]): Uint8Array {
  const rows = entries.map(([key, value]) => {
    if (value === undefined) return [key];
    const fault = faultIn(value, []);
    if (!fault) return [key, value];
    const advice = "Saved values are JSON: null, booleans, finite numbers, strings, arrays and plain objects.";
    throw new TypeError(`Cannot save the dictionary: the value of ${JSON.stringify(key)} has ${fault}. ${advice}`);
  });
  const body = encodeUtf8(JSON.stringify(rows));
  if (body.length > MAX_BYTES) throw new RangeError(`Cannot save the dictionary: ${tooLarge(body)}. Split it.`);
  return seal(FORMAT, body);
}

export function readEntries(bytes: Uint8Array | ArrayBuffer): [string, unknown][] {
  const body = unseal(FORMAT, WORDING, bytes);
  if (body.length > MAX_BYTES) throw damage(WORDING, tooLarge(body));
  let rows: unknown;
  try {
    rows = JSON.parse(utf8Decoder(true).decode(body));
  } catch {
    throw damage(WORDING, "its body is not JSON in UTF-8");
  }
  if (!Array.isArray(rows)) throw damage(WORDING, "its body is not a list");
  rows.forEach((row: unknown, index) => {
    const refuse = (cause: string): Error => damage(WORDING, `entry ${index + 1} ${cause}`);
    if (!Array.isArray(row) || typeof row[0] !== "string" || row.length > 2) throw refuse("is not a key and a value");
    if (index > 0 && row[0] <= rows[index - 1][0]) throw refuse("is out of order");
    const fault = row.length === 2 && faultIn(row[1], []);
    if (fault) throw refuse(`has ${fault}`);
  });
  return rows;
}

function tooLarge(body: Uint8Array): string {
  return `its entries take ${body.length} bytes, and the limit is ${MAX_BYTES}`;
}

/** What JSON would lose or change in a value. */
function faultIn(value: unknown, parents: object[]): string | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `the number ${value}`;
  if (typeof value !== "object") return value === undefined ? "undefined in an array" : `a ${typeof value}`;
  if (parents.includes(value)) return "a cycle";
  if (parents.length === MAX_DEPTH) return `more than ${MAX_DEPTH} levels`;
  const prototype: object | null = Object.getPrototypeOf(value);
  // Not a comparison with Object.prototype, since the value may come from another frame.
  const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
  if (!isPlain) return `an instance of ${value.constructor?.name || "a class"}`;
  parents.push(value);
  for (const part of Array.isArray(value) ? value : Object.values(value).filter((part) => part !== undefined)) {
    const fault = faultIn(part, parents);
    if (fault) return fault;
  }
  parents.pop();
  return undefined;
}
