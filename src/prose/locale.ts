export interface ValueOptions {
  /** A language tag, such as "de-CH". It sets the two options below. The machine's locale is never used. */
  readonly locale?: string;
  readonly decimal?: "." | ",";
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
}

export interface Conventions extends Omit<ValueOptions, "locale"> {
  readonly language?: string;
}

const MAX_KNOWN = 100;
const known = new Map<string, Conventions>();

/** What the options settle. The rest is left for the text to decide. */
export function conventionsOf({ locale, decimal, dateOrder }: ValueOptions): Conventions {
  checkChoice("decimal", decimal, [".", ","]);
  checkChoice("dateOrder", dateOrder, ["dmy", "mdy", "ymd"]);
  const base = locale === undefined ? {} : (known.get(locale) ?? lookUp(locale));
  return { language: base.language, decimal: decimal ?? base.decimal, dateOrder: dateOrder ?? base.dateOrder };
}

function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${option} must be one of ${JSON.stringify(choices)}, not ${JSON.stringify(value)}`);
}

function lookUp(locale: string): Conventions {
  if (!isSupported(locale)) {
    throw new RangeError(
      `Unknown locale ${JSON.stringify(locale)}. Give a tag such as "en-GB", or decimal and dateOrder`,
    );
  }
  const latin = { numberingSystem: "latn", calendar: "gregory" };
  const fields = new Intl.DateTimeFormat(locale, latin).formatToParts(0).map(({ type }) => type);
  const first = fields.find((type) => type === "day" || type === "month" || type === "year");
  const conventions: Conventions = {
    language: new Intl.Locale(locale).language,
    decimal: new Intl.NumberFormat(locale, latin).format(1.5).includes(",") ? "," : ".",
    dateOrder: first === "year" ? "ymd" : first === "month" ? "mdy" : "dmy",
  };
  if (known.size >= MAX_KNOWN) known.clear();
  known.set(locale, conventions);
  return conventions;
}

/** Intl would fall back on the machine's locale in silence. */
function isSupported(locale: string): boolean {
  try {
    return typeof locale === "string" && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
