const NAMES = {
  MMMM: ["month", { day: "numeric", month: "long" }],
  MMM: ["month", { day: "numeric", month: "short" }],
  // Some languages have another form for a month that stands alone.
  LLLL: ["month", { month: "long" }],
  LLL: ["month", { month: "short" }],
  EEEE: ["weekday", { weekday: "long" }],
  EEE: ["weekday", { weekday: "short" }],
} as const satisfies Record<string, [string, Intl.DateTimeFormatOptions]>;

/** The fields of a pattern that are written in words. */
export const NAMED_FIELDS = Object.keys(NAMES) as (keyof typeof NAMES)[];

export const CASES = {
  upper: (text: string): string => text.toUpperCase(),
  lower: (text: string): string => text.toLowerCase(),
  capital: (text: string): string => text.charAt(0).toUpperCase() + text.slice(1),
};

const formats = new Map<string, Intl.DateTimeFormat>();

function partsOf(moment: number, locale: string, options: Intl.DateTimeFormatOptions): Map<string, string> {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { calendar: "gregory", ...options });
  formats.set(key, format);
  return new Map(format.formatToParts(moment).map(({ type, value }) => [type, value]));
}

/** The moment at which a clock in UTC shows what a clock in the time zone shows at `moment`. */
export function onTheClock(moment: number, timeZone: string): number {
  const offset = partsOf(moment, "en-US", { timeZone, timeZoneName: "longOffset" }).get("timeZoneName") ?? "";
  const [, sign = "+", hours = 0, minutes = 0] = /([+−-])(\d\d):(\d\d)/.exec(offset) ?? [];
  return moment + (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

const padded = (value: number): string => String(value).padStart(2, "0");
const ordinal = (day: number): string =>
  day + ((day >= 11 && day <= 13 ? "" : ["", "st", "nd", "rd"][day % 10]) || "th");

const NUMBERS: Record<string, (date: Date) => string | number> = {
  d: (date) => date.getUTCDate(),
  dd: (date) => padded(date.getUTCDate()),
  do: (date) => ordinal(date.getUTCDate()),
  M: (date) => date.getUTCMonth() + 1,
  MM: (date) => padded(date.getUTCMonth() + 1),
  yy: (date) => padded(date.getUTCFullYear() % 100),
  yyyy: (date) => date.getUTCFullYear(),
  H: (date) => date.getUTCHours(),
  HH: (date) => padded(date.getUTCHours()),
  h: (date) => date.getUTCHours() % 12 || 12,
  hh: (date) => padded(date.getUTCHours() % 12 || 12),
  mm: (date) => padded(date.getUTCMinutes()),
  ss: (date) => padded(date.getUTCSeconds()),
  a: (date) => (date.getUTCHours() < 12 ? "a" : "p"),
};

/** Fills in a pattern such as `{MMMM} {d}, {yyyy}` or `{MMM:upper}`. `clock` comes from `onTheClock`. */
export function writeDate(pattern: string, clock: number, locale: string): string {
  return pattern.replace(/\{(\w+)(?::(upper|lower|capital))?\}/g, (all, field: string, casing?: string) => {
    const named = NAMED_FIELDS.find((name) => name === field);
    let text = Object.hasOwn(NUMBERS, field) ? String(NUMBERS[field]?.(new Date(clock))) : all;
    if (named) {
      const [type, options] = NAMES[named];
      text = (partsOf(clock, locale, { ...options, timeZone: "UTC" }).get(type) ?? "").replace(/\.$/, "");
    }
    return casing ? CASES[casing as keyof typeof CASES](text) : text;
  });
}
