import { isZoneName } from "./time-zones";

/** One way to read a written date. */
export interface WrittenDate {
  /** What the clock showed, in seconds as if it were UTC. */
  wallTime: number;
  zone: string | null;
  /** Set where the day and the month could be the other way round. */
  order?: "day-first" | "month-first";
}

const LONGEST = 120;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[T _-]?(\d\d)(\d\d)(\d\d)?(?:\.\d+)?)?(?=$|[^\d:])/i;
const CLOCK =
  /(?<!\d)(\d\d?)(?:[:h](\d\d)(?::(\d\d)(?:[.,:]\d+)?)?\s?(?:([ap])\.?m\b\.?)?|\s?([ap])\.?m\b\.?)/i;
const OFFSET = /^\s*((?:GMT|UTC)?\s?[+-]\d\d?(?::?\d\d)?)(?![\d/.-])/i;
const PLACE = /\[?([A-Z][a-z]+(?:\/[A-Z][\w-]+){1,2})\]?/;
const JOINING_WORDS = [
  "t",
  "at",
  "of",
  "on",
  "de",
  "del",
  "as",
  "a",
  "la",
  "las",
  "um",
  "uhr",
  "le",
  "alle",
  "om",
];
const LANGUAGES = ["en", "pt", "es", "fr", "de", "it", "nl"];

const folded = (word: string): string =>
  word
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();

/** Months by their number. Weekdays and joining words are 0. */
let calendarWords: Map<string, number> | undefined;

function listCalendarWords(): Map<string, number> {
  const words = new Map(JOINING_WORDS.map((word) => [word, 0]));
  // Months come last, because "mar" is also a Tuesday in three languages.
  for (const part of ["weekday", "month"] as const) {
    for (const language of LANGUAGES) {
      const names = new Intl.DateTimeFormat(language, { [part]: "long", timeZone: "UTC" });
      for (let index = 0; index < 12; index++) {
        const date = part === "month" ? Date.UTC(2015, index, 1) : Date.UTC(2015, 0, 1 + index);
        for (const name of folded(names.format(date)).split("-")) {
          for (const word of [name, name.slice(0, 3), name.slice(0, 4), name.slice(0, 5)])
            if (word !== "jui") words.set(word, part === "month" ? index + 1 : 0);
        }
      }
    }
  }
  return words;
}

/** `null` for a day or time that does not exist, such as 30 February. */
export function wallTimeOf([year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0]: number[]):
  number | null {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  const isTime = [hour, minute, second].every((part) => part >= 0 && part < 60) && hour < 24;
  return exists && isTime ? date.getTime() / 1000 + hour * 3600 + minute * 60 + second : null;
}

/** Takes the time of day, and an offset that follows it, out of the text. */
function takeClock(text: string): { time: number[]; offset: string | null; rest: string } {
  const clock = CLOCK.exec(text);
  if (!clock) return { time: [], offset: null, rest: text.replace(/(?<=\d)Z$/, " Z") };
  const [whole, hour, minute = "0", second = "0"] = clock;
  const half = (clock[4] ?? clock[5])?.toLowerCase();
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const after = text.slice(clock.index + whole.length);
  const [taken = "", offset = null] = OFFSET.exec(after) ?? [];
  const rest = `${text.slice(0, clock.index)} ${after.slice(taken.length)}`;
  return { time: [hours, Number(minute), Number(second)], offset, rest };
}

type Day = { day: number[]; order?: WrittenDate["order"] };

/** A year of two digits is not read, because neither its century nor its place is known. */
function daysOf(numbers: string[], month: number | undefined): Day[] {
  const years = numbers.filter((number) => number.length === 4);
  const others = numbers.filter((number) => number.length <= 2).map(Number);
  const [year, first = 0, second = 0] = [Number(years[0]), ...others];
  if (years.length !== 1 || others.length !== numbers.length - 1) return [];
  if (month) return others.length === 1 ? [{ day: [year, month, first] }] : [];
  if (others.length !== 2) return [];
  if (numbers[0] === years[0] || first === second) return [{ day: [year, first, second] }];
  return [
    { day: [year, second, first], order: "day-first" },
    { day: [year, first, second], order: "month-first" },
  ];
}

/** Every reading of a date in text: none, one, or two where the day and the month could be swapped. */
export function parseDate(written: string): WrittenDate[] {
  if (written.length > LONGEST) return [];
  let place: string | null = null;
  const text = written
    .trim()
    .replace(
      COMPACT,
      (_, y, m, d, h?: string, min?: string, s = "00") => `${y}-${m}-${d}${h ? ` ${h}:${min}:${s}` : ""}`,
    )
    .replace(/^(\d{4}):(\d\d):(\d\d)/, "$1-$2-$3")
    .replace(/[年月日년월일]/g, " ")
    .replace(/(?<=[+-]\d{4}) \([^()]*\)$/, "")
    .replace(PLACE, (_, name: string) => ((place = name), " "));
  const { time, offset, rest } = takeClock(text);

  calendarWords ??= listCalendarWords();
  const numbers: string[] = [];
  let month: number | undefined;
  let zone: string | null = offset ?? place;
  for (const [word] of rest
    .replace(/(?<=\d)(?:st|nd|rd|th|er|º)(?!\p{L})/gu, "")
    .matchAll(/\d+|[\p{L}\p{M}]+/gu)) {
    const meaning = calendarWords.get(folded(word));
    if (/^\d/.test(word)) numbers.push(word);
    else if (isZoneName(word)) zone ??= word;
    else if (meaning === undefined) return [];
    else if (meaning > 0) month = meaning;
  }
  const dates = daysOf(numbers, month).flatMap(({ day, order }) => {
    const wallTime = wallTimeOf([...day, ...time]);
    return wallTime === null ? [] : [{ wallTime, zone, order }];
  });
  return dates.length === 1 ? dates.map(({ wallTime }) => ({ wallTime, zone })) : dates;
}
