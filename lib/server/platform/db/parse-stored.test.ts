import { expect, it } from "vitest";
import { z } from "zod";
import { parseStored, unaltered } from "./parse-stored";

const Counts = z.object({ articles: z.number() });

it("reads stored JSON that fits its schema", () => {
  expect(parseStored(Counts, '{"articles":3}')).toEqual({ articles: 3 });
});

it("names the field that does not fit", () => {
  expect(() => parseStored(Counts, '{"articles":"3"}')).toThrow(/does not fit its schema.*at articles/s);
});

it("can check a value and keep every key in its order", () => {
  const text = '{"stubs":1,"__proto__":2,"articles":3}';
  expect(JSON.stringify(parseStored(unaltered(Counts), text))).toBe(text);
  expect(() => parseStored(unaltered(Counts), "{}")).toThrow(/at articles/);
});
