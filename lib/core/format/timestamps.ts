/** Seconds this large would fall after the year 5000, or before anyone printed news. */
const LATEST = 1e11;
const EARLIEST = -2e10;

/** Databases write "never" as the last day of the year 9999, and "unknown" as the year 0 or 1. */
const isEndOfTime = (time: number): boolean => time >= 253_402_128_000 && time <= 253_402_387_200;
const isStartOfTime = (time: number): boolean => time >= -62_170_200_000 && time <= -62_135_500_000;

export const isBlankTime = (time: number): boolean => time === 0 || isStartOfTime(time);

/** Milliseconds, or a finer unit still. */
export function isTooFine(time: number): boolean {
  return (time >= LATEST && !isEndOfTime(time)) || (time <= EARLIEST && !isStartOfTime(time));
}

export function toSeconds(time: number): number {
  let seconds = time;
  while (isTooFine(seconds)) seconds /= 1000;
  return Math.floor(seconds);
}

/** Allows for an exporter whose clock is a little ahead. */
export const isFuture = (time: number): boolean => !isTooFine(time) && time > Date.now() / 1000 + 300;

/** Whether the value can be read as a time. It may still be the wrong time. */
export function isUsableTime(value: unknown): value is number {
  return (
    Number.isInteger(value) &&
    typeof value === "number" &&
    !isBlankTime(value) &&
    value > EARLIEST &&
    value < LATEST
  );
}

/** "2015-05-07 12:00 UTC", for a time in seconds. */
export function describeTime(time: number): string {
  return new Date(time * 1000).toISOString().replace(/T(\d\d:\d\d).*/, " $1 UTC");
}
