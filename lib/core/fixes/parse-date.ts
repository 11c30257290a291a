const ISO =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]?(\d\d):?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)?\s*(Z|UTC|GMT|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/i;
/** As in e-mail and RSS: "Thu, 27 Apr 2017 10:00:00 +0100". */
const RFC_2822 = /^(?:[a-z]{3},\s*)?(\d\d?) ([a-z]{3}) (\d{4}) (\d\d:\d\d(?::\d\d)?\s*\S*)$/i;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

function asIso(text: string): string {
  const [, day, month, year, time] = RFC_2822.exec(text) ?? [];
  if (!day || !month) return text;
  const number = String(MONTHS.indexOf(month.toLowerCase()) + 1);
  return `${year}-${number.padStart(2, "0")}-${day.padStart(2, "0")}T${time}`;
}

function offsetSeconds(zone: string): number {
  const [, sign, hours = "0", minutes = "0"] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
}

/** A date in a form that has only one reading. One without a time zone is read as UTC. */
export function parseDate(text: string): { seconds: number; zoned: boolean } | null {
  const [, year, month, day, hour = "00", minute = "00", second = "00", zone] = ISO.exec(asIso(text)) ?? [];
  if (!year) return null;
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const time = Date.parse(`${local}Z`);
  // `Date` turns 30 February into March.
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(local)) return null;
  return { seconds: time / 1000 - offsetSeconds(zone ?? ""), zoned: zone !== undefined };
}
