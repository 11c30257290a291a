import fc from "fast-check";
import { expect, it } from "vitest";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import type { JsonObject } from "@/lib/core/format/json";
import type { Change } from "@/lib/core/model/types";
import { followChanges } from "./follow-changes";

const body = (...texts: string[]): JsonObject => ({
  content: { title: "The trial", body: texts.map((html) => ({ type: "paragraph", html })) },
});
const byline = (...ids: string[]): JsonObject => ({
  content: {},
  metadata: { authors: ids.map((id) => ({ id })) },
});
const set = (block: number, value: string): Change => ({
  pointer: `/content/body/${block}/html`,
  op: "set",
  value,
});
const remove = (pointer: string): Change => ({ pointer, op: "remove" });

function follow(before: JsonObject, after: JsonObject, edit: Change[], fixes: Change[] = []) {
  const changes = [
    ...fixes.map((change) => ({ fixId: 1, edit: false, change })),
    ...edit.map((change) => ({ fixId: 2, edit: true, change })),
  ];
  const outcome = followChanges(changes, { before, after, wanted: () => true, taken: () => false });
  const result = applyChanges(
    after,
    outcome.carried.map(({ change }) => change),
  );
  return { ...outcome, result };
}

it("follows a block that moved, and tells its doubles apart by their order", () => {
  expect(follow(body("a", "b", "a"), body("x", "a", "a", "b"), [set(2, "c")]).result).toEqual(
    body("x", "a", "c", "b"),
  );
});

it("strands an edit whose text now comes twice", () => {
  expect(follow(body("name"), body("name", "name"), [set(0, "-")]).stranded).toHaveLength(1);
});

it("needs no edit that the export has made by itself", () => {
  expect(follow(body("name"), body("new", "-"), [set(0, "-")])).toMatchObject({
    needless: [2],
    stranded: [],
  });
  expect(follow(body("a", "name"), body("a"), [remove("/content/body/1")]).stranded).toEqual([]);
  expect(
    follow(body("a", "name"), body("a", "the name"), [remove("/content/body/1")]).stranded,
  ).toMatchObject([{ passages: [{ before: "name", edited: "", now: "the name" }] }]);
});

it("follows text that the export has repaired as a fix had", () => {
  const repair = { pointer: "/content/body/0/html", op: "repair-mojibake" };
  expect(follow(body("JoÃ£o said"), body("x", "João said"), [set(0, "He said")], [repair]).result).toEqual(
    body("x", "He said"),
  );
});

it("follows a title and a byline, or strands them", () => {
  const title = [{ pointer: "/content/title", op: "set", value: "A trial" }];
  expect(follow(body("a"), body("b"), title).carried).toHaveLength(1);
  expect(follow(body("a"), { content: { title: "Her trial" } }, title).stranded).toMatchObject([
    { passages: [{ before: "The trial", edited: "A trial", now: "Her trial" }] },
  ]);
  expect(follow(body("a"), { id: "stub" }, title).result).toEqual({ id: "stub" });

  const removal = [remove("/metadata/authors/0")];
  expect(follow(byline("ana", "rui"), byline("rui", "ana"), removal).result.metadata).toEqual({
    authors: [{ id: "rui" }, null],
  });
  expect(follow(byline("ana"), byline("a-reis"), removal).stranded).toMatchObject([
    { passages: [{ now: "a-reis" }] },
  ]);
});

it("never lets the edited text through unnoticed, nor changes any other", () => {
  const texts = fc.array(fc.constantFrom("a", "b", "c", "name", "name!"), { maxLength: 6 });
  const property = fc.property(texts, texts, fc.boolean(), (rest, next, removing) => {
    const old = [...rest.filter((text) => !text.startsWith("name")), "name"];
    const at = old.length - 1;
    const { result, stranded } = follow(body(...old), body(...next), [
      removing ? remove(`/content/body/${at}`) : set(at, "-"),
    ]);
    const text = JSON.stringify(result);
    expect(stranded.length > 0 || !text.includes('"name"')).toBe(true);
    for (const other of ["a", "b", "c", "name!"])
      expect(text.split(`"${other}"`).length - 1).toBe(next.filter((each) => each === other).length);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
