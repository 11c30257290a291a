import { expect, it } from "vitest";
import { analyse } from "@/lib/check/analyse";
import { MemorySet, type Place, type Shelf, type Shelved } from "@/lib/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/model/policy";
import { sampleBatch } from "@/lib/sample/sample-batch";
import { FileShelf } from "./file-shelf";

it("gives back what it was given, in order and by position, whatever its size", () => {
  const sizes = [1, 5, 200_000, 0, 300_000, 1_500_000, 7, 100_000, 100_000, 3];
  const items = sizes.map((size, n) => ({ n, text: `${"新ç".repeat(size / 2)}\0\ud800` }));
  const shelf = new FileShelf<(typeof items)[number]>(2);
  for (const [n, item] of items.entries()) {
    expect(shelf.push(item)).toBe(n + 1);
    if (n % 3 === 0) expect(shelf.at(n)).toEqual(item);
  }
  expect([...shelf.entries()]).toEqual([...items.entries()]);
  expect(items.map((_, n) => shelf.at(n))).toEqual(items);
  expect(shelf.at(items.length)).toBeUndefined();
  shelf.close();
});

it("leads to the same findings as a set held in memory", () => {
  const lines = sampleBatch().trimEnd().split("\n").reverse();
  function findings(shelf: Shelf<Shelved<Place>>) {
    const set = new MemorySet(DEFAULT_POLICY, shelf);
    for (const [line, text] of [...lines, ...lines.slice(0, 3)].entries()) {
      set.add(analyse({ text, value: JSON.parse(text) }, [], DEFAULT_POLICY), { file: "f", line });
    }
    return [...set.verdicts()];
  }
  const shelf = new FileShelf<Shelved<Place>>(0);
  const expected = findings([]);
  expect(expected.flatMap((record) => record.findings).length).toBeGreaterThan(10);
  expect(findings(shelf)).toEqual(expected);
  shelf.close();
});
