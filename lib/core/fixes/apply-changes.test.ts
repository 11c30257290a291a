import { expect, it } from "vitest";
import type { Change } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { applyChanges } from "./apply-changes";

const source = (): JsonObject => ({
  list: [{ text: "a" }, { text: "b" }],
  kept: { text: "CafÃ© &amp;amp; bar" },
  blank: [],
});
const after = (...changes: Change[]): JsonObject => applyChanges(source(), changes);

it("leaves the source alone and shares what did not change", () => {
  const document = source();
  const changed = applyChanges(document, [{ pointer: "/list/0/text", op: "set", value: "c" }]);
  expect(document).toEqual(source());
  expect(changed.kept).toBe(document.kept);
  expect(applyChanges(document, [{ pointer: "/list/0/text", op: "set", value: "a" }])).toBe(document);
});

it("keeps positions when an item is removed", () => {
  expect(
    after({ pointer: "/list/0", op: "remove" }, { pointer: "/list/1/text", op: "set", value: "c" }).list,
  ).toEqual([null, { text: "c" }]);
});

it("makes the objects and lists on the way to a new value", () => {
  expect(
    after({ pointer: "/blank/items", op: "append", value: 1 }, { pointer: "/a~1b/0", op: "set", value: 2 }),
  ).toMatchObject({
    blank: { items: [1] },
    "a/b": [2],
  });
});

it.each<Change>([
  { pointer: "/list/5", op: "set", value: 1 },
  { pointer: "/list/2/text", op: "set", value: 1 },
  { pointer: "/list/length", op: "set", value: 0 },
  { pointer: "/kept/text/0", op: "set", value: 1 },
  { pointer: "/gone/text", op: "encode-url" },
  { pointer: "/gone/text", op: "remove" },
  { pointer: "", op: "remove" },
])("skips $op at “$pointer”, which does not fit", (change) => {
  expect(after(change)).toEqual(source());
});

it("composes repairs of one value, so that either can be undone alone", () => {
  const [mojibake, escaping] = ["repair-mojibake", "unescape"].map((op) => ({ pointer: "/kept/text", op }));
  expect(after(mojibake!, escaping!).kept).toEqual({ text: "Café &amp; bar" });
  expect(after(escaping!).kept).toEqual({ text: "CafÃ© &amp; bar" });
});

it("treats __proto__ as a name like any other", () => {
  expect(JSON.stringify(applyChanges({}, [{ pointer: "/__proto__/a", op: "set", value: 1 }]))).toBe(
    '{"__proto__":{"a":1}}',
  );
  expect({}).not.toHaveProperty("a");
});

it("names an operation that it does not know", () => {
  expect(() => after({ pointer: "/kept", op: "constructor" })).toThrow("unknown operation, “constructor”");
});
