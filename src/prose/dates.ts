import { conventionsOf, type ValueOptions } from "./locale.js";
import { withAsciiDigits } from "./numbers.js";

/** On the 24-hour clock. `second` may have a fraction. */
export interface TimeValue {
  hour: number;
  minute: number;
  second: number;
}

/** A day of the Gregorian calendar. Months count from 1. */
export interface DateValue {
  year: number;
  month: number;
  day: number;
  /** Only in an ISO 8601 timestamp. */
  time?: TimeValue;
  /** Minutes east of UTC, if the timestamp says. */
  offset?: number;
}

const TIME = /^(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:\s?([ap])\.?m\.?)?$/i;
const DATE = /^(\d{4}|\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d?)(?:T([\d:.]+)(Z|[-+]\d\d(?::?\d\d)?)?)?$/;

/** As in POSIX, 69 is 1969 and 68 is 2068. */
const CENTURY_PIVOT = 69;

/** The value of a time's text, or undefined if no clock shows it. 24:00 and a leap second are allowed. */
export function parseTime(text: string): TimeValue | undefined {
  const [, hours, minutes, seconds, half] = TIME.exec(withAsciiDigits(text)) ?? [];
  if (minutes === undefined && half === undefined) return undefined;
  const [hour, minute, second] = [hours, minutes, seconds].map((field) => Number(field ?? 0));
  if (minute > 59 || second >= (minute === 59 ? 61 : 60)) return undefined;
  if (half === undefined)
    return hour < 24 || (hour + minute + second === 24 && hour === 24) ? { hour, minute, second } : undefined;
  if (hour < 1 || hour > 12) return undefined;
  return { hour: (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0), minute, second };
}

/** The value of a date's text, or undefined if there is no such day. */
export function parseDate(text: string, options: ValueOptions = {}): DateValue | undefined {
  const { dateOrder } = conventionsOf(options);
  const parts = DATE.exec(withAsciiDigits(text));
  if (!parts) return undefined;
  const [, a, separator, b, c, clock, zone] = parts;
  const date = readDay(a, b, c, separator, dateOrder);
  if (!date || clock === undefined) return date;
  const time = parseTime(clock);
  if (!time || zone === undefined) return time && { ...date, time };
  const offset = readOffset(zone);
  return offset === undefined ? undefined : { ...date, time, offset };
}

function readDay(a: string, b: string, c: string, by: string, order: ValueOptions["dateOrder"]): DateValue | undefined {
  if (a.length === 4 || (order === "ymd" && c.length < 4)) return dayOf(a, b, c);
  const [dayFirst, monthFirst] = [dayOf(c, b, a), dayOf(c, a, b)];
  if (order === "dmy") return dayFirst;
  if (order === "mdy") return monthFirst;
  return by === "." ? (dayFirst ?? monthFirst) : (monthFirst ?? dayFirst);
}

function dayOf(years: string, months: string, days: string): DateValue | undefined {
  if (years.length < 2) return undefined;
  const [written, month, day] = [years, months, days].map(Number);
  const year = years.length === 4 ? written : written + (written < CENTURY_PIVOT ? 2000 : 1900);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  return month >= 1 && month <= 12 && day >= 1 && day <= length ? { year, month, day } : undefined;
}

function readOffset(zone: string): number | undefined {
  const [hours, minutes] = [zone.slice(1, 3), zone.slice(3).replace(":", "")].map(Number);
  if (hours > 23 || minutes > 59) return undefined;
  const offset = hours * 60 + minutes;
  return zone[0] === "-" && offset > 0 ? -offset : offset;
}
