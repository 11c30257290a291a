import { expect, test } from "vitest";
import { diffParts } from "./diff-parts";

test("marks the words that differ", () => {
  expect(diffParts("The old bridge", "The new bridge")).toEqual([
    { kind: "same", text: "The " },
    { kind: "removed", text: "old" },
    { kind: "added", text: "new" },
    { kind: "same", text: " bridge" },
  ]);
});

test("keeps only the words near a change in a long text", () => {
  const filler = "word ".repeat(500);
  const parts = diffParts(`${filler}old ${filler}`, `${filler}new ${filler}`);
  expect(parts.map(({ kind }) => kind)).toEqual(["same", "removed", "added", "same"]);
  expect(parts.map(({ text }) => text).join("").length).toBeLessThan(200);
});

test("shows two unrelated long texts whole", () => {
  const text = (letter: string) => Array.from({ length: 1000 }, (_, index) => letter + index).join(" ");
  expect(diffParts(text("a"), text("b"))).toEqual([
    { kind: "removed", text: text("a") },
    { kind: "added", text: text("b") },
  ]);
});
