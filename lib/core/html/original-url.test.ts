import { expect, test } from "vitest";
import { originalUrl, patternFault } from "./original-url";

const document = {
  id: "a#1",
  legacy_id: "2014/ação 7",
  opaque_data: {
    url: "https://old.example/x?y=1",
    page: { path: "/local/n-7", number: 7 },
    bad: "javascript:go()",
  },
};

test.each([
  ["https://old.example/n/{legacy_id}", "https://old.example/n/2014/a%C3%A7%C3%A3o%207"],
  ["https://old.example/?p={id}&n={opaque_data.page.number}", "https://old.example/?p=a%231&n=7"],
  ["{opaque_data.url}", "https://old.example/x?y=1"],
  ["https://old.example{opaque_data.page.path}", "https://old.example/local/n-7"],
  ["https://old.example/{opaque_data.page.path}", "https://old.example/local/n-7"],
  ["https://old.example/{opaque_data.absent}", null],
  ["https://old.example/{opaque_data.constructor}", null],
  ["{opaque_data.bad}", null],
  ["", null],
])("%j gives %j", (pattern, url) => expect(originalUrl(pattern, document)).toBe(url));

test("a pattern that cannot work is told why", () => {
  expect(patternFault("https://old.example/{slug}")).toContain("{slug} is not known");
  expect(patternFault("https://old.example/")).toContain("where articles differ");
  expect(patternFault("old.example/{id}")).toContain("https://");
  expect(patternFault("{opaque_data.url}")).toBeNull();
});
