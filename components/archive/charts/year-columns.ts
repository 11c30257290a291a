import type { BatchDetail } from "@/lib/api/batches";

export type YearCount = BatchDetail["years"][number];

const LONGEST_RUN = 4;

/**
 * The years in order, the undated last. A short run of empty years is drawn, since a hole in an archive is
 * worth seeing; a long one becomes a "break", so that one article dated 1970 does not flatten the rest.
 */
export function yearColumns(years: YearCount[]): (YearCount | "break")[] {
  const columns: (YearCount | "break")[] = [];
  let last: number | null = null;
  for (const count of years.toSorted((a, b) => (a.year ?? Infinity) - (b.year ?? Infinity))) {
    if (last !== null) {
      if (count.year === null || count.year - last - 1 > LONGEST_RUN) columns.push("break");
      else {
        for (let year = last + 1; year < count.year; year++) {
          columns.push({ year, articles: 0, approved: 0, excluded: 0, blocked: 0 });
        }
      }
    }
    columns.push(count);
    last = count.year;
  }
  return columns;
}
