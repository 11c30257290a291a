import { expect, test } from "vitest";
import type { DocumentRow } from "@/lib/api/documents";
import { byBatch, reachOf, undecidedOnly } from "./bulk-target";

const row = (id: number, batchId: string) => ({ id, batchId }) as DocumentRow;

test("a selection is split by batch, leaving out batches that are not in review", () => {
  const parts = byBatch({ rows: [row(1, "a"), row(2, "signed"), row(3, "b"), row(4, "a")] }, ["a", "b", "c"]);
  expect(parts.map(({ batch, part }) => [batch, reachOf(part)])).toEqual([
    ["a", { documentIds: [1, 4] }],
    ["b", { documentIds: [3] }],
  ]);
});

test("a filter reaches every open batch, unless it names one", () => {
  expect(byBatch({ filter: { q: "ferry" } }, ["a", "b"]).map(({ part }) => part)).toEqual([
    { filter: { q: "ferry", batch: "a" } },
    { filter: { q: "ferry", batch: "b" } },
  ]);
  expect(byBatch({ filter: { batch: "b" } }, ["a", "b"]).map(({ batch }) => batch)).toEqual(["b"]);
  expect(byBatch({ filter: { batch: "signed" } }, ["a", "b"])).toEqual([]);
});

test("only a filter without a state is narrowed to pending articles", () => {
  expect(undecidedOnly({ filter: { q: "x" } })).toEqual({ filter: { q: "x", state: "pending" } });
  expect(undecidedOnly({ filter: { state: "excluded" } })).toEqual({ filter: { state: "excluded" } });
});
