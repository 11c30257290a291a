import { expect, it } from "vitest";
import { PAGE_BYTES, pagesBySize } from "./pages";

it("ends a page before it would be too large, and gives an item that is too large a page of its own", () => {
  const sizes = [2, 0.5, 0.5, 0.1, 0.6, 0.6, 0].map((share) => share * PAGE_BYTES);
  const pages = [...pagesBySize(sizes, (size) => size)];
  expect(pages.map((page) => page.length)).toEqual([1, 2, 2, 2]);
  expect(pages.flat()).toEqual(sizes);
  expect([...pagesBySize([], () => 1)]).toEqual([]);
});
