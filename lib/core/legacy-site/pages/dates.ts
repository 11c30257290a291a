export const DAY = 86_400;

/** Pages often name no language, or the wrong one. */
const LANGUAGES = "en pt es fr de it nl sv da nb fi pl cs hu ro ru uk el tr id ca ar he hi".split(" ");
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

const monthNames = new Map<string, Set<number>>();
const learnt = new Set<string>();
const wordOf = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f.]/g, "")
    .toLowerCase();

function learnMonths(language: string): void {
  if (learnt.has(language) || !/^[a-z]{2,3}$/.test(language)) return;
  learnt.add(language);
  // With a day, many languages put the month in another case.
  for (const options of [{ month: "long" }, { month: "long", day: "numeric" }, { month: "short" }] as const) {
    const format = new Intl.DateTimeFormat(language, { ...options, calendar: "gregory", timeZone: "UTC" });
    for (let month = 1; month <= 12; month++) {
      const name = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === "month");
      const word = wordOf(name?.value.split(/[\s’]/).at(-1) ?? "");
      if (/\p{L}{2}/u.test(word)) monthNames.set(word, (monthNames.get(word) ?? new Set()).add(month));
    }
  }
}

function dayOf(year: number, month: number, day: number): number[] {
  const full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const valid = full >= 1700 && full <= 2100 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return valid ? [Date.UTC(full, month - 1, day) / 1000] : [];
}

function latinDigits(text: string): string {
  return text.normalize("NFKC").replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.charCodeAt(0);
    return String(code - (ZEROS.find((zero) => code >= zero && code <= zero + 9) ?? code));
  });
}

function namedDates(text: string, language: string): number[] {
  for (const each of [language.toLowerCase().split("-")[0] ?? "", ...LANGUAGES]) learnMonths(each);
  const words = wordOf(text.replaceAll(".", " ")).match(/[\p{L}\p{M}]+|\d+(:\d+)*/gu) ?? [];
  const numberAt = (at: number, pattern: RegExp, steps: number[]): number =>
    Number(steps.map((step) => words[at + step] ?? "").find((word) => pattern.test(word)));
  return words.flatMap((word, at) =>
    [...(monthNames.get(word) ?? [])].flatMap((month) => {
      const year = numberAt(at, /^\d{4}$/, [1, 2, 3, -1]);
      const dayFollows = /^\d{1,2}$/.test(words[at + 1] ?? "");
      return dayOf(year, month, numberAt(at, /^\d{1,2}$/, dayFollows ? [1] : [-1, -2, -3]));
    }),
  );
}

/** The start of each day that a text may name, in UNIX seconds. `03/04/2015` may name two. */
export function datesIn(written: string, language = ""): number[] {
  if (!/\p{Nd}{2}/u.test(written)) return [];
  const text = latinDigits(written);
  const numbers = (pattern: RegExp): number[][] =>
    [...text.matchAll(pattern)].map((found) => found.slice(1).map(Number));
  const days = [
    ...numbers(/(?<!\d)(\d{4})\s?[-/.年년]\s?(\d\d?)\s?[-/.月월]\s?(\d\d?)(?!\d)/g).flatMap(
      ([y = 0, m = 0, d = 0]) => dayOf(y, m, d),
    ),
    ...numbers(/(?<![\d/.-])(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/g).flatMap(
      ([a = 0, b = 0, y = 0]) => [...dayOf(y, b, a), ...dayOf(y, a, b)],
    ),
  ];
  return [...new Set(days.length > 0 || !/\d{4}/.test(text) ? days : namedDates(text, language))];
}

/** The moment that a machine-readable date names, if it has a time and a zone. */
export function instantOf(text: string): number | null {
  const time = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*(Z|[+-]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? null : Math.floor(time / 1000);
}
