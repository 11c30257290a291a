import { expect, test } from "vitest";
import { formatAgo, formatBytes, formatDate, formatPercent, formatYears, plural } from "./format";

test("counts agree with their nouns", () => {
  expect([plural(0, "gap"), plural(1, "gap"), plural(1204, "batch", "batches")]).toEqual([
    "0 gaps",
    "1 gap",
    "1,204 batches",
  ]);
});

test("a share never rounds to all or to nothing", () => {
  expect([0, 1, 100_000, 199_999, 200_000].map((part) => formatPercent(part, 200_000))).toEqual([
    "0%",
    "<1%",
    "50%",
    "99%",
    "100%",
  ]);
  expect(formatPercent(0, 0)).toBe("0%");
});

test("sizes take the nearest unit", () => {
  expect([0, 999, 1500, 37_500_000].map(formatBytes)).toEqual(["0 bytes", "999 bytes", "1.5 kB", "37.5 MB"]);
});

test("recent moments are told by age, older ones by date", () => {
  const now = Date.parse("2016-03-20T12:00:00Z");
  expect(formatAgo("2016-03-20T12:00:05Z", now)).toBe("just now");
  expect(formatAgo("2016-03-20T09:00:00Z", now)).toBe("3 hours ago");
  expect(formatAgo("2016-01-05T12:00:00", now)).toBe("5 Jan 2016");
});

test("a date out of range does not break the screen", () => {
  expect(formatDate(9e18)).toBe("Invalid date");
});

test("a span of years", () => {
  expect([formatYears(null, null), formatYears(2012, 2012), formatYears(2012, 2016)]).toEqual([
    "",
    "2012",
    "2012–2016",
  ]);
});
