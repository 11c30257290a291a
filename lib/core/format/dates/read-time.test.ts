import fc from "fast-check";
import { expect, it } from "vitest";
import type { Json } from "@/lib/core/format/json";
import { readTime } from "./read-time";

/** 7 May 2015, 22:00 in Tokyo. */
const MOMENT = 1431003600;
const read = (value: Json, zone = "Asia/Tokyo") => readTime(value, zone);

it.each<[Json]>([
  ["2015-05-07T13:00:00.250Z"],
  ["20150507T130000Z"],
  ["2015-05-07 14:00:00+01"],
  ["2015-05-07 08:00:00 -0500"],
  ["2015-05-07T22:00+09:00[Asia/Tokyo]"],
  ["2015-05-07 14:00 Europe/Lisbon"],
  ["Thu, 7 May 2015 09:00:00 EDT"],
  ["Thu May 07 13:00:00 +0000 2015"],
  ["Thu May 7 22:00:00 JST 2015"],
  ["Thu May 07 2015 22:00:00 GMT+0900 (Japan Standard Time)"],
  ["/Date(1431003600000+0200)/"],
  ['ISODate("2015-05-07T13:00:00Z")'],
  ["1431003600000"],
  [1431003600.5],
  [{ date: "2015-05-07 15:00:00.000000", timezone_type: 1, timezone: "+02:00" }],
  [{ date: "2015-05-07 09:00:00.000000", timezone_type: 3, timezone: "America/New_York" }],
  [{ $date: "2015-05-07T13:00:00Z" }],
  [{ $date: { $numberLong: "1431003600000" } }],
  [{ _seconds: 1431003600, _nanoseconds: 0 }],
  [[{ value: "1431003600" }]],
])("reads %j in any zone", (value) => expect(read(value)).toEqual([{ seconds: MOMENT, assumes: "nothing" }]));

it.each<[Json]>([
  ["2015-05-07 22:00"],
  ["2015/5/7 22:00:00"],
  ["2015:05:07 22:00:00"],
  ["2015年5月7日 22:00"],
  ["Thursday, May 7th, 2015 at 10:00 PM"],
  ["May  7 2015 10:00:00:000PM"],
  ["07-MAY-2015 10pm"],
  ["quinta-feira, 7 de maio de 2015 às 22h00"],
  ["7. Mai 2015 um 22:00 Uhr"],
  [20150507220000],
  ["201505072200"],
  [[2015, 5, 7, 22, 0]],
])("reads %j in the site's zone", (value) => {
  expect(read(value)).toEqual([{ seconds: MOMENT, assumes: "site-zone" }]);
});

it("gives both readings where day and month could be swapped, and only then", () => {
  expect(read("07/05/2015 22:00")).toEqual([
    { seconds: MOMENT, assumes: "day-first" },
    { seconds: MOMENT + 59 * 86400, assumes: "month-first" },
  ]);
  for (const text of ["17.05.2015 22:00", "5/17/2015 10:00:00 PM"])
    expect(read(text)).toEqual([{ seconds: MOMENT + 10 * 86400, assumes: "site-zone" }]);
});

it.each([635666004000000000, 130754772000000000, 42131 + 22 / 24])("knows that %d is a guess", (count) => {
  expect(read(count)).toEqual([{ seconds: MOMENT, assumes: "unit" }]);
});

it.each([
  "2015-02-30",
  "07/05/15",
  "May 2015",
  "2015",
  "last Thursday",
  "2608-01-01",
  99999999999999,
  "7 May 2015 22:00 CST",
])("finds no plausible date in %j", (value) => expect(read(value)).toEqual([]));

it.each<Json>(["0000-00-00 00:00:00", "0001-01-01T00:00:00", "1970-01-01 00:00:00", "0", { $date: 0 }])(
  "takes %j for an empty date",
  (value) => expect(read(value)).toBe("blank"),
);

it("follows summer time", () => {
  const clock = new Intl.DateTimeFormat("sv", {
    timeZone: "America/New_York",
    dateStyle: "short",
    timeStyle: "medium",
  });
  fc.assert(
    fc.property(fc.integer({ min: 4e7, max: 1.7e9 }), (seconds) => {
      const shown = clock.format(seconds * 1000);
      const [reading] = read(shown, "America/New_York") as { seconds: number }[];
      expect(clock.format(reading!.seconds * 1000)).toBe(shown);
    }),
    { seed: 3, numRuns: 200 },
  );
});
