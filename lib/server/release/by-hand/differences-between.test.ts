import { expect, test } from "vitest";
import { differencesBetween } from "./differences-between";

const article = (title: string, paragraphs: string[], published = 0) =>
  JSON.stringify({
    id: "a",
    content: { title, body: paragraphs.map((html) => ({ type: "paragraph", html })) },
    metadata: { published },
  });

test("names each changed field in words", () => {
  expect(
    differencesBetween(article("Ferry", ["One", "Ann Lee"]), article("Ferries", ["One", "A witness"], 60)),
  ).toEqual([
    { field: "Title", before: "Ferry", after: "Ferries" },
    { field: "Block 2 (paragraph), text", before: "Ann Lee", after: "A witness" },
    { field: "Published", before: "1970-01-01T00:00:00.000Z", after: "1970-01-01T00:01:00.000Z" },
  ]);
});

test("an added or removed block is one difference, whatever follows it", () => {
  expect(
    differencesBetween(article("T", ["One", "Two", "Three"]), article("T", ["New", "One", "Three"])),
  ).toEqual([
    { field: "Block 1 (paragraph)", before: null, after: "New" },
    { field: "Block 2 (paragraph)", before: "Two", after: null },
  ]);
});

test("the order of fields is no difference", () => {
  expect(differencesBetween('{"id":"x","name":"N"}', '{"name":"N","id":"x"}')).toEqual([]);
});
