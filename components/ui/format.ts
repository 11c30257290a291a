const LOCALE = "en-GB";
const NUMBER = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 1 });
const DATE = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium" });
const DATE_TIME = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeStyle: "short" });

export const formatNumber = (value: number): string => NUMBER.format(value);

/** "1 article", "1,204 articles". */
export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

/** Never rounds up to 100%: if one article is missing, the result is below 100%. */
export function formatPercent(part: number, whole = 1): string {
  const percent = whole > 0 ? (part / whole) * 100 : 0;
  if (percent > 0 && percent < 1) return "<1%";
  return `${percent > 99 && percent < 100 ? 99 : Math.round(percent)}%`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return power === 0 ? plural(bytes, "byte") : `${formatNumber(bytes / 1000 ** power)} ${"kMGT"[power - 1]}B`;
}

function formatWith(format: Intl.DateTimeFormat, when: string | number): string {
  const date = new Date(when);
  return Number.isNaN(date.getTime()) ? "Invalid date" : format.format(date);
}

export const formatDate = (when: string | number): string => formatWith(DATE, when);
export const formatDateTime = (when: string | number): string => formatWith(DATE_TIME, when);

export function formatDuration(seconds: number): string {
  if (seconds < 60) return plural(Math.max(1, Math.round(seconds)), "second");
  if (seconds < 3600) return plural(Math.round(seconds / 60), "minute");
  return seconds < 86_400
    ? plural(Math.round(seconds / 3600), "hour")
    : plural(Math.round(seconds / 86_400), "day");
}

export function formatAgo(when: string, now = Date.now()): string {
  const seconds = (now - new Date(when).getTime()) / 1000;
  if (seconds < 60) return "just now";
  return seconds < 7 * 86_400 ? `${formatDuration(seconds)} ago` : formatDate(when);
}

export function formatYears(first: number | null, last: number | null): string {
  if (first === null) return "";
  return first === last ? String(first) : `${first}–${last}`;
}
