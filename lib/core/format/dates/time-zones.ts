const DAY = 86_400;

/** Hours ahead of UTC. Some names are used in several parts of the world. */
const NAMED: Record<string, number[]> = {
  ...{ Z: [0], UT: [0], UTC: [0], GMT: [0], WET: [0], WEST: [1], BST: [1], CET: [1], CEST: [2] },
  ...{ EET: [2], EEST: [3], MSK: [3], SAST: [2], HKT: [8], SGT: [8], JST: [9], KST: [9] },
  ...{ AEST: [10], AEDT: [11], NZST: [12], NZDT: [13], BRT: [-3], BRST: [-2] },
  ...{ EST: [-5], EDT: [-4], CDT: [-5], MST: [-7], MDT: [-6], PST: [-8], PDT: [-7] },
  ...{ CST: [-6, 8], IST: [1, 2, 5.5] },
};

export const isZoneName = (word: string): boolean => Object.hasOwn(NAMED, word.toUpperCase());

/** Making one is slow. Uploads choose the names, so there is a limit. */
const clocks = new Map<string, Intl.DateTimeFormat | null>();
const CLOCKS_KEPT = 500;

function clockOf(timeZone: string): Intl.DateTimeFormat | null {
  if (!clocks.has(timeZone)) {
    if (clocks.size >= CLOCKS_KEPT) clocks.clear();
    try {
      clocks.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
    } catch {
      clocks.set(timeZone, null);
    }
  }
  return clocks.get(timeZone) ?? null;
}

/** In seconds, from "+09:00", "GMT-0330" or "+9". */
function writtenOffset(text: string): number | null {
  const [, sign, hours, minutes = "0", seconds = "0"] =
    /([+-])(\d\d?)(?::?([0-5]\d))?(?::(\d\d))?$/.exec(text) ?? [];
  if (!sign || Number(hours) > 23) return null;
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function inPlace(wallTime: number, place: string): number | null {
  const clock = clockOf(place);
  if (!clock) return null;
  const offsetAt = (time: number): number => writtenOffset(clock.format(time * 1000)) ?? 0;
  const [before, after] = [offsetAt(wallTime - DAY), offsetAt(wallTime + DAY)];
  // An hour that comes twice, or never, when the clocks change is read with the offset before the change.
  const hasChanged = offsetAt(wallTime - before) !== before && offsetAt(wallTime - after) === after;
  return wallTime - (hasChanged ? after : before);
}

/**
 * The moment at which clocks in `zone` showed `wallTime`, which is counted in seconds as if it were UTC.
 * The zone is an offset, a short name or a place. The site's zone decides between the meanings of a short name.
 */
export function momentOf(wallTime: number, zone: string, siteZone = "UTC"): number | null {
  if (isZoneName(zone)) {
    const moments = (NAMED[zone.toUpperCase()] ?? []).map((hours) => wallTime - hours * 3600);
    if (moments.length === 1) return moments[0] ?? null;
    const atSite = inPlace(wallTime, siteZone);
    return moments.find((moment) => moment === atSite) ?? null;
  }
  if (!/^(?:GMT|UTC)?\s?[+-]/i.test(zone)) return inPlace(wallTime, zone);
  const offset = writtenOffset(zone);
  return offset === null ? null : wallTime - offset;
}
