import { expect, it } from "vitest";
import { placeBadge } from "./place-badge";

const line = (top: number, left = 20, width = 360) => ({ top, left, width, height: 20 });
const dates = line(100);

it("uses the margin where there is one", () => {
  expect(placeBadge(dates, "Changed", 800, [line(78), dates])).toMatchObject({ left: 390, signOnly: false });
});

it("goes below its part when a byline is above", () => {
  expect(placeBadge(dates, "Changed", 400, [dates])).toMatchObject({ top: 81 });
  expect(placeBadge(dates, "Changed", 400, [line(78), dates])).toMatchObject({ top: 124 });
});

it("shrinks to a sign in a crowded page, and then gives way", () => {
  const crowd = [line(78), dates, line(122)];
  expect(placeBadge(dates, "Changed", 410, crowd)).toMatchObject({ left: 390, signOnly: true });
  expect(placeBadge(dates, "Changed", 390, crowd)).toBeUndefined();
});
