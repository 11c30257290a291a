import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { isBlankTime, isFuture, isTooFine, toSeconds } from "@/lib/core/format/timestamps";
import { parseDate, wallTimeOf, type WrittenDate } from "./parse-date";
import { momentOf } from "./time-zones";

/** One moment that a value may stand for. */
export interface TimeReading {
  seconds: number;
  /** What had to be assumed. Of these, only the site's zone is more than a guess. */
  assumes: "nothing" | "site-zone" | "day-first" | "month-first" | "unit";
}

const DAY = 86_400;
const YEAR_1600 = -11_676_096_000;
/** In seconds before 1970: where .NET's ticks, Windows file times and spreadsheets' days start counting. */
const [TICKS_START, FILE_TIME_START, SPREADSHEET_START] = [62_135_596_800, 11_644_473_600, 25_569 * DAY];

/** Zero moved by a time zone, PHP's -1 for a failure, or a year or a count of days taken for seconds. */
export const isNearZero = (time: number): boolean =>
  (time >= -1 && time < DAY) || (time < 0 && time >= -14 * 3600 && time % 900 === 0);

const isPlausible = (time: number): boolean =>
  time > YEAR_1600 && !isNearZero(time) && !isTooFine(time) && !isFuture(time);

function fromWritten({ wallTime, zone, order }: WrittenDate, siteZone: string): TimeReading[] {
  // An empty date must not become a real one by being moved to a zone.
  if (isBlankTime(wallTime)) return [{ seconds: 0, assumes: "nothing" }];
  const seconds = momentOf(wallTime, zone ?? siteZone, siteZone);
  return seconds === null ? [] : [{ seconds, assumes: order ?? (zone ? "nothing" : "site-zone") }];
}

const fromDate = (text: string, siteZone: string): TimeReading[] =>
  parseDate(text).flatMap((date) => fromWritten(date, siteZone));

const inOtherUnit = (...moments: number[]): TimeReading[] =>
  moments.filter(isPlausible).map((moment) => ({ seconds: Math.round(moment), assumes: "unit" }));

function fromNumber(number: number, siteZone: string): TimeReading[] {
  const digits = String(number);
  if (/^(?:18|19|20)\d{6}(?:\d{4}|\d{6})?$/.test(digits)) {
    const dates = fromDate(digits, siteZone).filter(({ seconds }) => isPlausible(seconds));
    if (dates.length > 0) return dates;
  }
  if (number > 20_000 && number < 60_000) {
    return inOtherUnit(momentOf(Math.round(number * DAY) - SPREADSHEET_START, siteZone) ?? 0);
  }
  // As nanoseconds, these would lie between 1973 and 2001, when nothing counted in nanoseconds.
  if (number >= 1e17 && number < 1e18) {
    return inOtherUnit(number / 1e7 - (number > 5e17 ? TICKS_START : FILE_TIME_START));
  }
  const seconds = toSeconds(number);
  // A number that falls in 1970 is rarely meant as seconds.
  return [{ seconds, assumes: seconds > 0 && seconds < 365 * DAY ? "unit" : "nothing" }];
}

function fromText(written: string, siteZone: string): TimeReading[] {
  const text = written.trim().replace(/^(?:ISODate|new Date)\("?([^()"]*)"?\)$/, "$1");
  if (/^0000-00-00/.test(text)) return [{ seconds: 0, assumes: "nothing" }];
  // The offset that .NET adds says only where the exporter was.
  const milliseconds = /^\\?\/Date\((-?\d{1,15})(?:[+-]\d{4})?\)\\?\/$/.exec(text)?.[1];
  if (milliseconds) return [{ seconds: Math.floor(Number(milliseconds) / 1000), assumes: "nothing" }];
  return /^-?\d{1,20}(\.\d+)?$/.test(text) ? fromNumber(Number(text), siteZone) : fromDate(text, siteZone);
}

/** PHP's DateTime, MongoDB's `$date`, and the seconds of Firestore, Protocol Buffers and Java. */
function fromGroup(group: JsonObject, siteZone: string): TimeReading[] {
  const { date, timezone, $date } = group;
  if (typeof date === "string" && typeof timezone === "string") {
    if (date.startsWith("-0001-11-30")) return [{ seconds: 0, assumes: "nothing" }];
    return parseDate(date).flatMap((read) => fromWritten({ ...read, zone: read.zone ?? timezone }, siteZone));
  }
  const count = isJsonObject($date) ? Number($date.$numberLong) : $date;
  if (typeof count === "number") {
    return Number.isFinite(count) ? [{ seconds: Math.floor(count / 1000), assumes: "nothing" }] : [];
  }
  const inner =
    $date ??
    group.$numberLong ??
    group.$numberInt ??
    group.seconds ??
    group._seconds ??
    group.sec ??
    group.epochSecond ??
    group.timestamp ??
    group.iso ??
    group.value;
  return inner === undefined ? [] : readingsOf(inner, siteZone);
}

function readingsOf(value: Json, siteZone: string): TimeReading[] {
  if (typeof value === "number") return Number.isFinite(value) ? fromNumber(value, siteZone) : [];
  if (typeof value === "string") return fromText(value, siteZone);
  if (isJsonObject(value)) return fromGroup(value, siteZone);
  if (!Array.isArray(value)) return [];
  if (value.length === 1) return readingsOf(value[0] ?? null, siteZone);
  // Java writes a date as a list of its parts.
  const wallTime = value.every((part) => Number.isInteger(part)) ? wallTimeOf(value as number[]) : null;
  return wallTime === null ? [] : fromWritten({ wallTime, zone: null }, siteZone);
}

/** The plausible moments that a value may stand for, or "blank" where it stands for "not known". */
export function readTime(value: Json, siteZone: string): TimeReading[] | "blank" {
  const readings = readingsOf(value, siteZone);
  if (readings.some(({ seconds }) => isBlankTime(seconds))) return "blank";
  return readings.filter(({ seconds }) => isPlausible(seconds));
}
