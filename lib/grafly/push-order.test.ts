import fc from "fast-check";
import { expect, it } from "vitest";
import { pushOrder } from "./push-order";

it("sends every document once, each sub-article before the articles that embed it", () => {
  // An article embeds only lower numbers, so there is no cycle; -1 stands for one of another batch.
  const documents = fc
    .array(fc.array(fc.nat(), { maxLength: 3 }), { maxLength: 40 })
    .map((picks) =>
      picks.map((pick, n) => ({ key: `${n}`, embeds: pick.map((p) => `${(p % (n + 1)) - 1}`) })),
    )
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
  fc.assert(
    fc.property(documents, (given) => {
      const keys = pushOrder(given).map(({ key }) => key);
      expect(keys.toSorted()).toEqual(given.map(({ key }) => key).sort());
      for (const { key, embeds } of given) {
        for (const embedded of embeds) expect(keys.indexOf(embedded)).toBeLessThan(keys.indexOf(key));
      }
    }),
    { seed: 11 },
  );
});

it("follows a chain longer than the call stack", () => {
  const chain = Array.from({ length: 50_000 }, (_, n) => ({ key: `${n}`, embeds: [`${n + 1}`] }));
  expect(pushOrder(chain)[0]!.key).toBe("49999");
});
