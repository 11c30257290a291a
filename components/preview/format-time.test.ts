import { expect, test } from "vitest";
import { formatTime, momentOf } from "./format-time";

const lisbon = { locale: "pt-PT", timeZone: "Europe/Lisbon" };

test("twenty to midnight in UTC is the next day in Lisbon in summer, but not in winter", () => {
  expect(formatTime(new Date("2015-06-28T23:40:00Z"), "moment", lisbon)).toMatch(
    /^29 de junho de 2015.*00:40$/,
  );
  expect(formatTime(new Date("2015-12-28T23:40:00Z"), "moment", lisbon)).toMatch(
    /^28 de dezembro de 2015.*23:40$/,
  );
  expect(formatTime(new Date("2015-06-28T23:40:00Z"), "day", lisbon)).toBe(
    "segunda-feira, 29 de junho de 2015",
  );
});

test("times before 1970 are moments; milliseconds and text are not", () => {
  expect(momentOf(-86_400)?.toISOString()).toBe("1969-12-31T00:00:00.000Z");
  expect([1_463_381_100_000, 1e300, "2016-05-16", null].map(momentOf)).toEqual([null, null, null, null]);
});
