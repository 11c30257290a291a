import { expect, it } from "vitest";
import { analyse } from "@/lib/core/check/analyse";
import { MemorySet, type FileLine, type RecordStore, type StoredRecord } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { sampleBatch } from "@/lib/demo/sample-batch";
import { FileStore } from "@/lib/core/format/file-store";

it("gives back what it was given, in order and by position, whatever its size", () => {
  const sizes = [1, 5, 200_000, 0, 300_000, 1_500_000, 7, 100_000, 100_000, 3];
  const items = sizes.map((size, n) => ({ n, text: `${"新ç".repeat(size / 2)}\0\ud800` }));
  const store = new FileStore<(typeof items)[number]>(1000);
  for (const [n, item] of items.entries()) {
    expect(store.push(item)).toBe(n + 1);
    if (n % 3 === 0) expect(store.at(n)).toEqual(item);
  }
  expect([...store.entries()]).toEqual([...items.entries()]);
  expect(items.map((_, n) => store.at(n))).toEqual(items);
  expect(store.at(items.length)).toBeUndefined();
  store.close();
});

it("keeps items in memory only until their bytes fill its room", () => {
  const kept = (sizes: number[]) => {
    const store = new FileStore<{ parts: string[] }>(100_000);
    const items = sizes.map((size) => ({ parts: ["x".repeat(size)] }));
    for (const item of items) store.push(item);
    expect([...store.entries()]).toEqual([...items.entries()]);
    // An item that comes from the file is a copy.
    const count = items.filter((item, n) => store.at(n) === item).length;
    store.close();
    return count;
  };
  expect(kept(Array(200).fill(100))).toBe(200);
  expect(kept([40_000, 40_000, 40_000, 1])).toBe(2);
  expect(kept([200_000, 1])).toBe(0);
});

it("leads to the same findings as a set held in memory", () => {
  const lines = sampleBatch().trimEnd().split("\n").reverse();
  function findings(store: RecordStore<StoredRecord<FileLine>>) {
    const set = new MemorySet(DEFAULT_POLICY, store);
    for (const [line, text] of [...lines, ...lines.slice(0, 3)].entries()) {
      set.add(analyse({ text, value: JSON.parse(text) }, [], DEFAULT_POLICY), { file: "f", line });
    }
    return [...set.results()];
  }
  const store = new FileStore<StoredRecord<FileLine>>(0);
  const expected = findings([]);
  expect(expected.flatMap((record) => record.findings).length).toBeGreaterThan(10);
  expect(findings(store)).toEqual(expected);
  store.close();
});
