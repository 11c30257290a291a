import { expect, it } from "vitest";
import { fromWallTime, toWallTime } from "./zoned-time";

const utc = (text: string): number => Date.parse(`${text}Z`) / 1000;

it.each([
  ["Europe/Lisbon", "2015-07-01T00:30:00", "2015-06-30T23:30:00"],
  ["Europe/Lisbon", "2015-01-01T00:30:00", "2015-01-01T00:30:00"],
  ["Europe/Lisbon", "2015-10-25T01:30:00", "2015-10-25T00:30:00"],
  ["Europe/Lisbon", "1900-01-01T00:00:00", "1900-01-01T00:36:45"],
  ["America/St_Johns", "2015-01-01T00:00:00", "2015-01-01T03:30:00"],
])("in %s, %s is %s UTC", (zone, wall, instant) => {
  expect(fromWallTime(wall, zone)).toBe(utc(instant));
  expect(toWallTime(utc(instant), zone)).toBe(wall);
});

it("moves an hour that summer time skips forward, and reads an empty field as no date", () => {
  expect(toWallTime(fromWallTime("2015-03-29T01:30", "Europe/Lisbon"), "Europe/Lisbon")).toBe(
    "2015-03-29T02:30:00",
  );
  expect(fromWallTime("", "UTC")).toBeNull();
});
