import { expect, it } from "vitest";
import { isExportDay, repeatsNeeded } from "./thresholds";

const NOW = 1_800_000_000;
const day = (articles: number, first: number, spread: number) => ({
  articles,
  first,
  last: first + spread,
  spread,
});
const batch = (articles: number, days: number, last: number) => ({ articles, days, last, uploaded: NOW });

it.each([
  ["a whole batch within minutes", day(40, NOW - 900, 300), batch(40, 1, NOW - 600), true],
  ["the undated part of a long archive", day(90, NOW - 900, 300), batch(2000, 1000, NOW - 600), true],
  ["a busy night in the middle of an archive", day(90, 1e9, 300), batch(2000, 1000, NOW), false],
  ["a newsroom's whole day", day(200, NOW - 86_400, 50_000), batch(200, 1, NOW - 36_400), false],
  ["an old printed issue", day(60, 86_400, 0), batch(60, 1, 86_400), false],
  ["a handful", day(8, NOW - 900, 5), batch(8, 1, NOW - 895), false],
])("judges %s", (_, one, all, expected) => {
  expect(isExportDay(one, all)).toBe(expected);
});

it("asks for more repeats of a larger archive", () => {
  expect([12, 150, 2000, 1e6].map(repeatsNeeded)).toEqual([10, 15, 20, 1000]);
});
