import { expect, it } from "vitest";
import type { Change } from "@/lib/core/model/types";
import { db, transaction } from "@/lib/server/platform/db/client";
import { actorAs, uploadAndRead } from "@/test/api";
import { rowOf, story } from "@/test/archive";
import { findDependant } from "./find-dependant";
import { layChanges } from "./lay-changes";

it("finds the later fix that builds on one, among thousands of changes to one article", async () => {
  const { id: documentId } = await rowOf(await uploadAndRead([story("long")]), "long");
  const actor = await actorAs("editor");
  const lay = (label: string, changes: Change[]) =>
    transaction((tx) =>
      layChanges(
        tx,
        actor,
        { label, kind: "test" },
        changes.map((change) => ({ documentId, change })),
      ),
    );
  const everywhere = (value: string) =>
    Array.from({ length: 2000 }, (_, n) => ({ pointer: `/content/body/${n}/html`, op: "set", value }));

  const first = await lay("First", [
    ...everywhere("one"),
    { pointer: "/content/body", op: "set", value: [] },
  ]);
  const second = await lay("Second", everywhere("two"));
  await lay("Third", everywhere("three"));
  expect(await findDependant(db(), first)).toBe("Third");
  expect(await findDependant(db(), second)).toBeUndefined();
});
