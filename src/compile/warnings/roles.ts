import { isWithin, quote } from "../../grammar/error.js";
import { isString } from "../../grammar/expect.js";
import { MODIFIERS, ROLES } from "../../grammar/roles.js";
import type { Finding } from "./finding.js";

/** Words in their own right that are one letter from a standard name. */
const WORDS =
  /^(context|contest|consent|parent|quota|flat|spring|sting|strung|change|charged|delete|lateral|liberal|commend|heating|hearing|healing|junction|locale|spacial|locals|modified|numbed|brake|colon|race)$/;

export function misspeltRoles(roles: readonly unknown[]): Finding[] {
  return [...new Set(roles.filter(isString))].flatMap((given) => {
    const meant = given.length > 100 ? given : corrected(given);
    if (meant === given) return [];
    return {
      problem: `the role ${quote(given)} is not a standard one, so themes will not colour it as ${quote(meant)}`,
      advice: `Did you mean ${quote(meant)}? A role of your own needs a name less like it (docs/roles.md).`,
    };
  });
}

let standard: readonly string[] | undefined;

function corrected(role: string): string {
  const names = (standard ??= Object.values(ROLES).flat());
  if (names.includes(role)) return role;
  const modifier = (part: string): string | undefined => closest(part, MODIFIERS);
  const [first, ...rest] = role.split(".");
  const name = closest(first, names);
  if (name) return [name, ...rest.map((part) => modifier(part) ?? part)].join(".");

  // The right parts, but in another order or with other marks between them.
  const parts = role.split(/[\s.,:/_-]+/);
  const [other, ...more] = parts.filter((part) => !modifier(part));
  const moved = other !== undefined && more.length === 0 && closest(other, names);
  if (moved) return [moved, ...parts.flatMap((part) => modifier(part) ?? [])].join(".");
  const words = (text: string): string =>
    text
      .split(/[\s._-]+|(?=[A-Z])/)
      .map(plain)
      .sort()
      .join();
  return names.find((known) => words(known) === words(role)) ?? role;
}

const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

function closest(given: string, known: readonly string[]): string | undefined {
  if (known.includes(given)) return given;
  const text = plain(given);
  const same = known.find((name) => plain(name) === text);
  // A number makes a second kind of something, as in "keyword2".
  if (same || WORDS.test(text) || /\d$/.test(text)) return same;
  return (
    known.find((name) => isSlip(text, plain(name), 1)) ??
    known.find((name) => name.length > 11 && isSlip(text, plain(name), 2))
  );
}

/** Short names have many honest neighbours ("line" and "link"), and so has any name by its first letter. */
function isSlip(text: string, name: string, edits: number): boolean {
  if (Math.abs(text.length - name.length) > edits || !isWithin(text, name, edits)) return false;
  const letters = (word: string): string => [...new Set(word)].sort().join("");
  if (letters(text) === letters(name)) return true;
  return name.length > 4 && (text[0] === name[0] || text === name.slice(1) || name.length > 7);
}
