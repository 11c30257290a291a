import { beforeEach, expect, it } from "vitest";
import { assignDocuments } from "@/lib/api/desk";
import { db } from "@/lib/server/platform/db/client";
import { actorAs, uploadAndRead } from "@/test/api";
import { decide, idsOf, lead, rowOf, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

it("assigns by filter and singly, and a repeat changes and records nothing", async () => {
  const batch = await uploadAndRead(["a", "b", "c"].map((id) => story(id)));
  await decide(batch, "approve", ["a"]);
  const body = { assigneeId: (await actorAs("editor")).id, filter: { batch, state: "pending" as const } };
  expect(await lead(assignDocuments, { body })).toEqual({
    assigned: 2,
    message: "Assigned 2 articles to editor.",
  });
  expect((await lead(assignDocuments, { body })).assigned).toBe(0);
  await lead(assignDocuments, { body: { assigneeId: null, documentIds: [(await rowOf(batch, "b")).id] } });
  expect(await idsOf({ assignee: "me" })).toEqual(["c"]);
  expect(await db().audit.count({ where: { action: "article.assign", batchId: batch } })).toBe(2);
});

it("gives each unassigned article to one person when two claim them at once", async () => {
  await uploadAndRead(Array.from({ length: 30 }, (_, index) => story(`a${index}`)));
  const people = [await actorAs("editor"), await actorAs("lead")];
  const claims = await Promise.all(
    people.map(({ id }) =>
      lead(assignDocuments, { body: { assigneeId: id, filter: { assignee: "nobody" } } }),
    ),
  );
  expect(claims[0]!.assigned + claims[1]!.assigned).toBe(30);
});

it("refuses a person who has no access", async () => {
  await expect(lead(assignDocuments, { body: { assigneeId: "gone", filter: {} } })).rejects.toMatchObject({
    status: 404,
  });
});
