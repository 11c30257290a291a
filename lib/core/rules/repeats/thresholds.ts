/** No more than this many passages become causes, the widest first, so that the list can be worked through. */
export const MOST_REPEATED_PASSAGES = 200;

/** How many different stories must hold a passage. In a large archive, a few always share a sentence by chance. */
export function repeatsNeeded(articles: number): number {
  return Math.ceil(Math.max(10, Math.min(20, articles / 10), articles / 1000));
}

/** The longest run of plain letters, which stands in the markup just as it does in the text. */
export function cueOf(passage: string): string {
  const [longest = ""] = (passage.match(/[A-Za-z]+/g) ?? []).sort((a, b) => b.length - a.length);
  return longest.slice(0, 20);
}

/** The articles of a batch that are dated on one day. Times are in seconds. */
export interface Day {
  articles: number;
  first: number;
  last: number;
  /** The time from the first tenth of them to the last tenth. */
  spread: number;
}

const FEWEST_DATED = 20;
/** An export takes minutes or hours. A newsroom's own day is longer. */
const LONGEST_EXPORT = 6 * 3600;

const LONG_AGO = 5 * 365 * 86_400;

export interface DatedBatch {
  /** The numbers of dated articles and of their days. */
  articles: number;
  days: number;
  last: number;
  uploaded: number;
}

/** An old printed issue has one round time for all its articles. An exporter's clock gives any second. */
const isPrintedIssue = ({ first, last }: Day, { uploaded }: DatedBatch): boolean =>
  first === last && first % 1800 === 0 && uploaded - first > LONG_AGO;

/** Whether an export must have dated the articles of `day`. */
export function isExportDay(day: Day, batch: DatedBatch): boolean {
  if (day.articles < FEWEST_DATED || day.spread > LONGEST_EXPORT || isPrintedIssue(day, batch)) return false;
  if (day.articles >= batch.articles / 2) return true;
  const usual = (batch.articles - day.articles) / Math.max(1, batch.days - 1);
  return day.last >= batch.last && day.articles >= 10 * usual;
}
