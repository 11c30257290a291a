import { expect, test } from "vitest";
import { DocumentFilter } from "@/lib/api/documents";
import { href, parseSearch } from "./search";

test("a bad or foreign parameter is dropped and the rest are kept", () => {
  const search = new URLSearchParams("state=nonsense&year=2015&q=&from=yesterday&utm=1&cause=a");
  expect(parseSearch(DocumentFilter, search)).toEqual({ year: 2015, cause: "a" });
});

test("odd characters survive the address", () => {
  const filter = { cause: "field:/content/a&b #1", author: "author:ç%0;", q: undefined };
  const { searchParams } = new URL(href("/articles", filter), "http://galley.test");
  expect(parseSearch(DocumentFilter, searchParams)).toEqual(filter);
  expect(href("/articles", { q: "" })).toBe("/articles");
});
