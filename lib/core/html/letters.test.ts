import fc from "fast-check";
import { expect, it } from "vitest";
import { letters } from "./letters";

it("drops quotes, dashes, white space and case", () => {
  expect(letters("“São JOÃO” – 2×3…\u00a0Straße")).toBe("sãojoão23straße");
  expect(letters("Sa\u0303o ﬁm, 港。")).toBe("sãofim港");
});

it("treats Latin text the same by itself and beside another script", () => {
  const character = fc.oneof(fc.integer({ min: 0, max: 0xff }), fc.integer({ min: 0x2010, max: 0x2027 }));
  const property = fc.property(fc.array(character), (codes) => {
    const text = String.fromCharCode(...codes);
    expect(`${letters(text)}港`).toBe(letters(`${text}港`));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
