import type { PageIndex, Place, Stretch } from "./page-index";
import { CASES, NAMED_FIELDS, onTheClock, writeDate } from "./write-date";

const HOUR = 3_600_000;
const TIME = /^(\d\d?)([:h])(\d\d)(:\d\d)?(?:(\s?)([ap])(\.?m\.?))?$/i;
const TOKEN =
  /\d\d?[:h]\d\d(?::\d\d)?(?:\s?[ap](?:\.m\.|m\b))?|\d+(?:(?:st|nd|rd|th)\b)?|[\p{L}\p{M}]+(?:-feira)?/giu;

type Group = "day" | "month" | "year" | "weekday" | "time";

export interface Token extends Stretch {
  text: string;
}

/** A date in a page. Each of `fields` turns one of its words or numbers into a field of a pattern. */
export interface WrittenDate extends Stretch {
  fields: Place[];
  locale: string;
  /** The day and time that the page shows. */
  clock: number;
}

export const tokensOf = ({ flat }: PageIndex): Token[] =>
  [...flat.matchAll(TOKEN)].map(({ 0: text, index }) => ({ text, from: index, to: index + text.length }));

/** For each word or number that could stand for a part of this day, the fields that it could be. */
function readings(clock: number, locale: string): Map<string, [Group, string][]> {
  const numbers: [Group, string][] = [
    ["day", "d"],
    ["day", "dd"],
    ["day", "do"],
    ["month", "MM"],
    ["month", "M"],
    ["year", "yyyy"],
    ["year", "yy"],
  ];
  const named = NAMED_FIELDS.map((field): [Group, string] => [field[0] === "E" ? "weekday" : "month", field]);
  const found = new Map<string, [Group, string][]>();
  for (const reading of [...numbers, ...named]) {
    const text = writeDate(`{${reading[1]}}`, clock, locale).toLowerCase();
    found.set(text, [...(found.get(text) ?? []), reading]);
  }
  return found;
}

/** Any time counts, because the site's time zone may not be known yet. */
function timeOf(text: string): { pattern: string; sinceMidnight: number } | undefined {
  const [, hours, colon, minutes, seconds, space, half, rest] = TIME.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const hour = half ? (hours.startsWith("0") ? "hh" : "h") : hours.length === 2 ? "HH" : "H";
  const ending = half ? `${space}{a${half < "a" ? ":upper" : ""}}${rest}` : "";
  const passed = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return {
    pattern: `{${hour}}${colon}{mm}${seconds ? ":{ss}" : ""}${ending}`,
    sinceMidnight: passed * HOUR + Number(minutes) * 60_000 + Number(seconds?.slice(1) ?? 0) * 1000,
  };
}

function withCase(field: string, text: string, clock: number, locale: string): string {
  const patterns = [`{${field}}`, ...Object.keys(CASES).map((casing) => `{${field}:${casing}}`)];
  return patterns.find((pattern) => writeDate(pattern, clock, locale) === text) ?? `{${field}}`;
}

function datesOfDay(index: PageIndex, tokens: Token[], midnight: number, locale: string): WrittenDate[] {
  const known = readings(midnight, locale);
  const dates: WrittenDate[] = [];
  for (let start = 0; start < tokens.length; start++) {
    const read = new Map<Group, Token & { pattern: string }>();
    let [clock, last] = [midnight, start];
    // One short word, such as "de" or "at", may stand between two fields.
    for (let at = start; at <= (read.size > 0 ? last + 2 : start); at++) {
      const token = tokens[at];
      if (!token) break;
      const free = (known.get(token.text.toLowerCase()) ?? []).filter(([group]) => !read.has(group));
      const monthFirst = read.has("year") || locale === "en-US";
      const [group, field] = (monthFirst && free.find(([each]) => each === "month")) || free[0] || [];
      const time = read.has("time") ? undefined : timeOf(token.text);
      if (time) {
        read.set("time", { ...token, pattern: time.pattern });
        clock += time.sinceMidnight;
      } else if (group && field) {
        read.set(group, { ...token, pattern: withCase(field, token.text, midnight, locale) });
      } else if (/^\D{1,3}$/.test(token.text)) continue;
      else break;
      last = at;
    }
    const [day, month] = [read.get("day"), read.get("month")];
    const inWords = /\D/.test(month?.text ?? "");
    if (!day || !month || !(inWords || read.has("year"))) continue;
    // From the 10th on, a day does not show whether it is padded. Dates in figures mostly are.
    if (day.pattern === "{d}" && day.text.length === 2 && month.pattern === "{MM}") day.pattern = "{dd}";
    const fields = [...read.values()].map((each) => ({
      ...each,
      parent: index.around(each),
      piece: each.pattern,
    }));
    dates.push({ from: fields[0]?.from ?? 0, to: fields.at(-1)?.to ?? 0, fields, locale, clock });
    start = last;
  }
  return dates;
}

/** Where a page writes the day of `moment`, in any of the languages. That day depends on the site's time zone. */
export function findDates(
  index: PageIndex,
  tokens: Token[],
  moment: number,
  { locales, timeZone }: { locales: string[]; timeZone: string },
): WrittenDate[] {
  const clocks = [onTheClock(moment, timeZone), moment - 12 * HOUR, moment + 14 * HOUR];
  const days = [...new Set(clocks.map((clock) => Math.floor(clock / (24 * HOUR)) * 24 * HOUR))];
  const found = days.flatMap((day) => locales.flatMap((locale) => datesOfDay(index, tokens, day, locale)));
  // Of two readings of one date, the one that explains more of it wins.
  const kept: WrittenDate[] = [];
  for (const date of found.toSorted((a, b) => b.fields.length - a.fields.length)) {
    if (!kept.some((other) => other.from < date.to && date.from < other.to)) kept.push(date);
  }
  return kept;
}
