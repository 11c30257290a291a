import fc from "fast-check";
import { expect, it } from "vitest";
import { ByteReader, ByteWriter } from "./bytes";
import { baseOf, IdSet, SEGMENT_IDS, writeOffsets } from "./id-set";

function packOffsets(offsets: number[]) {
  const writer = new ByteWriter();
  writeOffsets(writer, Uint16Array.from(offsets), 0, offsets.length);
  const reader = new ByteReader(writer.take());
  return reader.slice(reader.number());
}

const ascending = (ids: Iterable<number>) => [...new Set(ids)].sort((a, b) => a - b);
const offset = fc.nat(SEGMENT_IDS - 1);
/** Few, many, and as many as make a list as long as a bitmap. */
const offsets = fc.oneof(
  ...[
    [0, 20],
    [510, 513],
    [2000, 3000],
  ].map(([minLength, maxLength]) => fc.uniqueArray(offset, { minLength, maxLength })),
);
const segments = fc.array(fc.record({ firstId: fc.nat(20_000), offsets }), { maxLength: 3 });

function setOf(stored: { firstId: number; offsets: number[] }[], last: number) {
  const set = new IdSet(last);
  for (const { firstId, offsets } of stored) set.addPacked(baseOf(firstId), packOffsets(offsets));
  const ids = stored.flatMap(({ firstId, offsets }) => offsets.map((at) => baseOf(firstId) + at));
  return { set, ids: ascending(ids).filter((id) => id <= last) };
}

it("gives back the ids that were packed, within any range and from either end", () => {
  const bound = fc.nat(30_000);
  fc.assert(
    fc.property(segments, bound, bound, bound, fc.nat(600), (stored, size, first, last, limit) => {
      const { set, ids } = setOf(stored, size);
      const inSpan = ids.filter((id) => id >= first && id <= last);
      expect(set.take({ first, last }, true, limit)).toEqual(inSpan.slice(0, limit));
      expect(set.take({ first, last }, false, limit)).toEqual(inSpan.toReversed().slice(0, limit));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("joins and intersects", () => {
  const all = (set: IdSet) => set.take({ first: 0, last: Infinity }, true, Infinity);
  fc.assert(
    fc.property(segments, segments, (some, others) => {
      const [a, b, c] = [setOf(some, 30_000), setOf(others, 30_000), setOf(some, 30_000)];
      const inB = new Set(b.ids);
      a.set.keepOnly(b.set);
      c.set.add(b.set);
      expect(all(a.set)).toEqual(a.ids.filter((id) => inB.has(id)));
      expect(all(c.set)).toEqual(ascending([...a.ids, ...b.ids]));
    }),
    { seed: 1, numRuns: 25 },
  );
});
