/** A longer wait between two decisions is a break, and not the time that an article took. */
const BREAK_SECONDS = 15 * 60;
/** Fewer waits say too little. */
const LEAST_WAITS = 4;

/** Decisions in an hour of work, from their times in seconds, earliest first. Null until there are enough. */
export function pacePerHour(times: readonly number[]): number | null {
  const waits = times
    .slice(1)
    .map((time, index) => time - (times[index] ?? time))
    .filter((wait) => wait <= BREAK_SECONDS);
  const worked = waits.reduce((sum, wait) => sum + wait, 0);
  return waits.length >= LEAST_WAITS && worked > 0 ? (3600 * waits.length) / worked : null;
}
