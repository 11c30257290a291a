import { expect, it } from "vitest";
import type { Change, Finding } from "@/lib/core/model/types";
import { adviceKey, parseAdviceKey } from "./advice-key";
import { advisedOffer } from "./advised-offer";
import { chooseFixes } from "./choose-fixes";

const offerOf = (change: Change, more = {}) => ({
  kind: change.op,
  label: "",
  safe: true,
  before: "",
  changes: [change],
  ...more,
});
const fix = (op: string, pointer: string, ownerId = 1) => ({
  ownerId,
  finding: {} as Finding,
  offer: offerOf({ op, pointer }),
});
const chosen = (fixes: ReturnType<typeof fix>[], laid: Change[] = []) =>
  chooseFixes(fixes, () => laid).map(({ offer }) => offer.kind);

it("gives a value one fix a round, and repairs its text before its addresses", () => {
  const fixes = [
    fix("resolve-links", "/a/html"),
    fix("unescape", "/a/html"),
    fix("remove", "/a"),
    fix("set", "/b"),
  ];
  expect(chosen(fixes)).toEqual(["unescape", "set"]);
  expect(chosen([fix("unescape", "/a", 1), fix("unescape", "/a", 2)])).toHaveLength(2);
});

it("does not repeat a fix that did not help, unless the value has changed since", () => {
  const again = [fix("unescape", "/a")];
  const laid = [{ op: "unescape", pointer: "/a" }];
  expect(chosen(again, laid)).toEqual([]);
  expect(chosen(again, [...laid, { op: "set", pointer: "/a" }])).toEqual(["unescape"]);
});

it("advises only what is safe or recommended, and needs no answer", () => {
  const change = { op: "remove", pointer: "/a" };
  const [guess, question] = [offerOf(change, { safe: false }), offerOf(change, { asks: "text" })];
  const recommended = offerOf(change, { safe: false, recommended: true });
  expect(advisedOffer({ fixes: [guess, question] })).toBeUndefined();
  expect(advisedOffer({ fixes: [guess, recommended] })).toBe(recommended);
});

it("reads an item's key back", () => {
  expect(parseAdviceKey(adviceKey("field:/a b", "use it:now"))).toEqual({
    cause: "field:/a b",
    kind: "use it:now",
  });
  expect(parseAdviceKey(adviceKey("table"))).toEqual({ cause: "table" });
  expect(parseAdviceKey("fix %zz a")).toBeUndefined();
});
