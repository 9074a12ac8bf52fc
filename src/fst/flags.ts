import { FstError } from "./error.js";
import { MAX_FLAG_VALUES } from "./limits.js";

/** A flag diacritic such as `@U.case.gen@`: a symbol that reads nothing, and sets or tests a feature. */
export interface Flag {
  readonly operator: string;
  readonly feature: number;
  /** From 1, or 0 for none. For `E` it is the other feature. */
  readonly value: number;
}

export const BLOCKED = -1;

/** What foma takes for a flag. HFST takes more. */
const FORMS = [
  /^@([PNUE])\.([^.]+)\.([^.][^.@]*)@$/,
  /^@([RD])\.([^.][^.@]*)(?:\.([^.][^.@]*))?@$/,
  /^@(C)\.([^.][^.@]*)@$/,
];

/** For each symbol, the flag that it is. */
export function flagsOf(symbols: readonly string[]): (Flag | undefined)[] {
  const features = new Map<string, number>();
  const values = new Map([["", 0]]);
  const idIn = (ids: Map<string, number>, key: string): number => ids.get(key) ?? ids.set(key, ids.size).size - 1;
  return symbols.map((symbol) => {
    const [, operator, feature, value = ""] = FORMS.map((form) => form.exec(symbol)).find(Boolean) ?? [];
    if (!operator) return undefined;
    return { operator, feature: idIn(features, feature), value: idIn(operator === "E" ? features : values, value) };
  });
}

/** Numbers the settings of all features, from 0 for none set. A feature is 0, a value, or a negated value. */
export class Settings {
  private readonly settings: (readonly number[])[] = [[]];
  private readonly ids = new Map([["", 0]]);
  private readonly changes = new Map<string, number>();
  private size = 0;

  /** The setting after a flag, or BLOCKED. */
  after(id: number, flag: Flag | undefined): number {
    if (!flag || id === BLOCKED) return id;
    const { operator, feature, value } = flag;
    const held = this.settings[id][feature] ?? 0;
    const allows = held === value || (held < 0 && held !== -value);
    switch (operator) {
      case "R":
        return (value ? held === value : held !== 0) ? id : BLOCKED;
      case "D":
        return (value ? allows : held !== 0) ? BLOCKED : id;
      case "E":
        return held === (this.settings[id][value] ?? 0) ? id : BLOCKED;
      case "U":
        return held === 0 || allows ? this.set(id, feature, value) : BLOCKED;
      default:
        return this.set(id, feature, operator === "P" ? value : operator === "N" ? -value : 0);
    }
  }

  private set(id: number, feature: number, value: number): number {
    const change = `${id} ${feature} ${value}`;
    let result = this.changes.get(change);
    if (result !== undefined) return result;
    const old = this.settings[id];
    const setting = Array.from({ length: Math.max(old.length, feature + 1) }, (_, i) => old[i] ?? 0);
    // Making a setting costs as much as a few dozen of its values.
    this.size += setting.length + 32;
    if (this.size > MAX_FLAG_VALUES) throw new FstError("the net's flag diacritics combine in too many ways");
    setting[feature] = value;
    while (setting.at(-1) === 0) setting.pop();
    const key = setting.join();
    result = this.ids.get(key);
    if (result === undefined) this.ids.set(key, (result = this.settings.push(setting) - 1));
    this.changes.set(change, result);
    return result;
  }
}
