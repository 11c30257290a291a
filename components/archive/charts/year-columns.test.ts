import { expect, test } from "vitest";
import { yearColumns } from "./year-columns";

const columnsFor = (...years: (number | null)[]) =>
  yearColumns(years.map((year) => ({ year, articles: 1, approved: 0, excluded: 0, blocked: 0 }))).map(
    (column) => (column === "break" ? column : `${column.year}:${column.articles}`),
  );

test("draws a short run of empty years, breaks a long one, and puts the undated last", () => {
  expect(columnsFor(null, 2014, 1970, 2012)).toEqual([
    "1970:1",
    "break",
    "2012:1",
    "2013:0",
    "2014:1",
    "break",
    "null:1",
  ]);
  expect(columnsFor(null)).toEqual(["null:1"]);
});
