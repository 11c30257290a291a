import { expect, it } from "vitest";
import { z } from "zod";
import { parseStored } from "./parse-stored";

const Counts = z.object({ articles: z.number() });

it("reads stored JSON that fits its schema", () => {
  expect(parseStored(Counts, '{"articles":3}')).toEqual({ articles: 3 });
});

it("names the field that does not fit", () => {
  expect(() => parseStored(Counts, '{"articles":"3"}')).toThrow(/does not fit its schema.*at articles/s);
});
