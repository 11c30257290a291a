import fc from "fast-check";
import { expect, it } from "vitest";
import { SEGMENT_IDS } from "./id-set";
import { hitsIn } from "./match-text";
import { keepFollowed, placesIn } from "./pair-rows";
import type { Term } from "./parse-query";
import { SegmentBuilder } from "./segment-builder";
import { lettersOf } from "./split-words";
import { pairBucket, pairCheck, WordHash } from "./word-hash";
import { holdersIn, startOf } from "./word-rows";

const NO_ROW = Buffer.alloc(0);
const word = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom("a", "b", "ж"), minLength: 1, maxLength });
const passage = fc.array(fc.oneof(word(1), word(8)), { maxLength: 30, size: "max" });
const documents = fc.array(fc.array(passage, { maxLength: 3 }), {
  minLength: 1,
  maxLength: 700,
  size: "max",
});

it("holds just what reading each document finds: words, beginnings and phrases", () => {
  const asked = fc.array(fc.tuple(word(6), word(1), word(1), word(2)), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(documents, asked, (given, questions) => {
      const texts = given.map((passages) => ({
        names: [],
        passages: passages.map((words) => ({ kind: "text" as const, text: words.join(" ") })),
      }));
      const builder = new SegmentBuilder(0);
      texts.forEach((text, offset) => builder.add(offset, text));
      const [words, pairs] = [builder.words.rows(1), [...builder.pairs.rows(1)]];
      const read = (term: Term) =>
        texts.flatMap((text, offset) => (hitsIn(text, [term]).length ? [offset] : []));
      const places = (...two: string[]) => {
        const [first, second] = two.map((one) => new WordHash().of(lettersOf(one), one.length));
        const row = pairs.find(
          ({ bucket }) => bucket === pairBucket(first!, second!) % builder.pairs.rowCount,
        );
        return placesIn(row?.pairs ?? NO_ROW, pairCheck(first!, second!));
      };

      for (const [one, a, b, c] of questions) {
        const row = words.find(({ start }) => start === startOf(one))?.words ?? NO_ROW;
        for (const beginning of [true, false]) {
          const held = holdersIn(row, one, beginning).take({ first: 0, last: SEGMENT_IDS }, true, Infinity);
          expect(held).toEqual(read({ words: [one], beginning }));
        }
        const found = places(a, b);
        keepFollowed(found, places(b, c), 1);
        const offsets = new Set(found.items.subarray(0, found.length).filter((_, at) => at % 2 === 0));
        expect([...offsets]).toEqual(read({ words: [a, b, c], beginning: false }));
      }
    }),
    { seed: 1, numRuns: 8 },
  );
});
