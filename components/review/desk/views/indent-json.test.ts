import fc from "fast-check";
import { expect, it } from "vitest";
import { indentJson } from "./indent-json";

const indent = (text: string): string =>
  indentJson(text)
    .map(({ depth, tokens }) => "  ".repeat(depth) + tokens.map((token) => token.text).join(""))
    .join("\n");

it("lays out any JSON as the platform does", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(indent(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
    { seed: 1 },
  );
});

it("leaves numbers and escapes as they were written", () => {
  expect(indent('[12345678901234567891,1.0,"\\u00e9"]')).toBe(
    '[\n  12345678901234567891,\n  1.0,\n  "\\u00e9"\n]',
  );
});
