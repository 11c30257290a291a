import fc from "fast-check";
import { expect, it } from "vitest";
import { fieldText, replaceNumbers } from "./json-text";

const options = { seed: 2, numRuns: 300 };
const awkward = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.constantFrom('\\"}', "\\", { wanted: '"wanted":1,' }),
);

it("finds a top-level field among any others, however the text is indented", () => {
  fc.assert(
    fc.property(awkward, awkward, awkward, fc.constantFrom(0, 2), (before, wanted, after, indent) => {
      const text = JSON.stringify({ before, wanted, after }, null, indent);
      expect(JSON.stringify(JSON.parse(fieldText(text, "wanted")!))).toBe(JSON.stringify(wanted));
      expect(fieldText(text, "other")).toBeUndefined();
    }),
    options,
  );
});

it("takes the last of two fields with one name, as parsing does", () => {
  expect(fieldText('{"a":1,"a":2.0}', "a")).toBe("2.0");
});

it("edits numbers, and no digits in strings", () => {
  expect(replaceNumbers('{"1":["2\\"3",-4.5e+6,true,7]}', (literal) => `<${literal}>`)).toBe(
    '{"1":["2\\"3",<-4.5e+6>,true,<7>]}',
  );
});
