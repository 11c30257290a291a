const DAY = 86_400;

/**
 * The zone's offset from UTC, in seconds. Very old dates use local mean time, whose offset is not whole
 * minutes.
 */
function offsetAt(seconds: number, timeZone: string): number {
  const name = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }).format(seconds * 1000);
  const [, sign, hours = 0, minutes = 0, rest = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(name) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest));
}

/** The value of a `datetime-local` input. */
export function toWallTime(seconds: number | null, timeZone: string): string {
  return seconds === null
    ? ""
    : new Date((seconds + offsetAt(seconds, timeZone)) * 1000).toISOString().slice(0, 19);
}

/** When summer time repeats an hour, the first one is used. When it skips an hour, the time moves forward. */
export function fromWallTime(text: string, timeZone: string): number | null {
  const wall = Date.parse(`${text}Z`) / 1000;
  if (!/^\d{4}-/.test(text) || Number.isNaN(wall)) return null;
  const candidates = [wall - DAY, wall + DAY].map((near) => wall - offsetAt(near, timeZone));
  return (
    candidates.find((seconds) => seconds + offsetAt(seconds, timeZone) === wall) ?? candidates[0] ?? null
  );
}
