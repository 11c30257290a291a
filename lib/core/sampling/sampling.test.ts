import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coverFeatures } from "./cover-features";
import { drawAtRandom } from "./draw-at-random";
import { sampleSize } from "./sample-size";
import { upperBound } from "./upper-bound";

describe("sampleSize", () => {
  it.each([
    [0.95, 0.01, 299],
    [0.95, 0.05, 59],
    [0.99, 0.01, 459],
    [0.9, 0.1, 22],
    [0.75, 0.5, 2],
  ])("is the least that gives %s confidence of under %s", (confidence, rate, size) => {
    expect(sampleSize(confidence, rate, 200_000)).toBe(size);
    expect(upperBound(0, size, confidence)).toBeLessThanOrEqual(rate + 1e-12);
    expect(upperBound(0, size - 1, confidence)).toBeGreaterThan(rate);
  });

  it("grows with the defects found", () => expect(sampleSize(0.95, 0.01, 200_000, 1)).toBe(473));

  it("is never more than the batch", () => expect(sampleSize(0.95, 0.01, 40)).toBe(40));
});

describe("upperBound", () => {
  it("agrees with the closed forms", () => {
    expect(upperBound(0, 299, 0.95)).toBeCloseTo(1 - 0.05 ** (1 / 299), 10);
    expect(upperBound(9, 10, 0.95)).toBeCloseTo(0.95 ** (1 / 10), 10);
    const rate = upperBound(1, 299, 0.95);
    expect((1 - rate) ** 299 + 299 * rate * (1 - rate) ** 298).toBeCloseTo(0.05, 10);
  });

  it("survives a large sample with many defects", () => {
    expect(upperBound(2000, 4000, 0.95)).toBeCloseTo(0.5 + 1.645 * Math.sqrt(0.25 / 4000), 3);
  });

  it("is the share itself when the whole batch was read, and 1 when all were defective", () => {
    expect(upperBound(2, 40, 0.95, 40)).toBe(0.05);
    expect(upperBound(5, 5, 0.95)).toBe(1);
  });
});

describe("drawAtRandom", () => {
  const items = Array.from({ length: 1000 }, (_, index) => index);

  it("repeats for one seed, differs for another, and extends a smaller draw", () => {
    const draw = drawAtRandom(items, 50, "a");
    expect(new Set(draw).size).toBe(50);
    expect(drawAtRandom(items, 80, "a").slice(0, 50)).toEqual(draw);
    expect(drawAtRandom(items, 50, "b")).not.toEqual(draw);
  });

  it("keeps its other picks when one leaves the batch", () => {
    const [gone, ...rest] = drawAtRandom(items, 50, "a");
    expect(
      drawAtRandom(
        items.filter((item) => item !== gone),
        49,
        "a",
      ),
    ).toEqual(rest);
  });

  it("gives every item the same chance", () => {
    const counts = new Array<number>(10).fill(0);
    for (let seed = 0; seed < 2000; seed++) {
      for (const item of drawAtRandom(items.slice(0, 10), 3, String(seed))) counts[item]!++;
    }
    for (const count of counts) expect(Math.abs(count - 600)).toBeLessThan(75);
  });
});

describe("coverFeatures", () => {
  it("prefers the article that shows most", () => {
    const candidates = [["a"], ["a", "b", "c"], ["c", "d"]].map((features, id) => ({ id, features }));
    expect(coverFeatures(candidates)).toEqual([candidates[1], { id: 2, features: ["d"] }]);
  });

  it("covers each feature exactly once", () => {
    fc.assert(
      fc.property(fc.array(fc.uniqueArray(fc.constantFrom(..."abcdefgh"))), (sets) => {
        const covered = coverFeatures(sets.map((features, id) => ({ id, features }))).flatMap(
          (c) => c.features,
        );
        expect(covered.sort()).toEqual([...new Set(sets.flat())].sort());
      }),
      { seed: 2 },
    );
  });
});
