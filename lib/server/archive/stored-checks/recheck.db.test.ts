import fc from "fast-check";
import { expect, it } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { applySafeFixes, undoFix } from "@/lib/api/fixes";
import { getMe } from "@/lib/api/people";
import { db, transaction } from "@/lib/server/platform/db/client";
import { layChanges } from "@/lib/server/archive/fixes/lay-changes";
import { uploadAndRead } from "@/test/api";
import { countsOf, decide, developer, picture, rowOf, story } from "@/test/archive";
import { runJobs } from "@/test/jobs";
import { analyseStored } from "./analyse-stored";
import { loadChecked } from "./load-checked";
import { readPolicy, updatePolicy } from "./policy";
import { queueRecheck } from "./queue-recheck";
import { recheckPage } from "./recheck-page";
import { tidy } from "./tidy";

const name = fc.constantFrom("a", "b", "c", "d");
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const sketch = fc.record({
  id: name,
  legacyId: fc.option(fc.constant("other"), { nil: undefined, freq: 2 }),
  hero: maybe(name),
  byline: maybe(name),
  embeds: fc.array(name, { maxLength: 1 }),
  media: fc.uniqueArray(fc.tuple(name, fc.constantFrom("one", "two", "três")), {
    maxLength: 2,
    selector: ([id]) => id,
  }),
  authors: fc.array(fc.tuple(name, fc.constantFrom("Ana", "ANA", "Rui"), maybe(name)), { maxLength: 1 }),
});
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ upload: fc.array(sketch, { minLength: 1, maxLength: 4 }) }) },
  {
    weight: 3,
    arbitrary: fc.record({ act: fc.constantFrom("withdraw", "fix", "undo", "approve"), pick: fc.nat() }),
  },
);

type Sketch = typeof sketch extends fc.Arbitrary<infer T> ? T : never;

/** Each run has names of its own, so that the runs can share a database. */
function build(run: number, { id, legacyId, hero, byline, embeds, media, authors }: Sketch) {
  const own = (name?: string) => name && `${run}-${name}`;
  return story(own(id)!, {
    legacyId,
    hero: own(hero),
    byline: own(byline),
    embeds: embeds.map((embedded) => own(embedded)!),
    media: media.map(([id, file]) => picture(own(id)!, `https://example.org/${file}.jpg`)),
    authors: authors.map(([id, name, photo]) => ({ id: own(id), name: own(name), photo: own(photo) })),
  });
}

it("keeps every stored result, object and count equal to a fresh check, whatever happens", async () => {
  let run = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 8 }), async (steps) => {
    run++;
    const batches = new Set<string>();
    const fixes: number[] = [];
    for (const next of steps) {
      const batch = "pick" in next ? [...batches][next.pick % batches.size] : undefined;
      if ("upload" in next) batches.add(await uploadAndRead(next.upload.map((each) => build(run, each))));
      else if (!batch) continue;
      else if (next.act === "approve") await decide(batch, "approve");
      else if (next.act === "fix")
        fixes.push((await developer(applySafeFixes, { body: { batch } })).fixId ?? 0);
      else if (next.act === "undo" && fixes.at(-1))
        await developer(undoFix, { params: { id: fixes.pop()! } });
      else if (next.act === "withdraw") {
        await developer(withdrawBatch, { params: { id: batch } });
        batches.delete(batch);
      }
      await runJobs();
    }

    const stored = await db().document.findMany({
      where: { batchId: { in: [...batches] } },
      orderBy: { id: "asc" },
    });
    const { checked } = await loadChecked(stored.map(({ id }) => id));
    expect(stored.map(({ standing }) => standing)).toEqual(checked.map(({ identity }) => identity.standing));
    for (const [index, { id, digest, result, identity }] of checked.entries()) {
      if (identity.standing === "superseded") continue;
      const findings = await db().finding.findMany({ where: { documentId: id, level: { not: "note" } } });
      const expected = result.findings.filter(({ level }) => level !== "note");
      const outline = (finding: (typeof expected)[number]) =>
        `${finding.cause} ${finding.pointer} ${finding.ownerId}`;
      expect(findings.map(({ json }) => outline(JSON.parse(json))).sort()).toEqual(
        expected.map(outline).sort(),
      );
      expect(stored[index]!.digest).toBe(digest);
    }

    const best = new Map<string, number>();
    for (const { analysis, priority, identity } of checked) {
      if (identity.standing === "repeat") continue;
      for (const { key } of analysis.definitions)
        best.set(key, Math.min(priority, best.get(key) ?? Infinity));
    }
    const objects = await db().sharedObject.findMany({ where: { key: { contains: `:${run}-` } } });
    const superseded = (priority: number) => Math.min(priority, 2 ** 32);
    expect(new Map(objects.map(({ key, priority }) => [key, superseded(priority)]))).toEqual(
      new Map([...best].map(([key, priority]) => [key, superseded(priority)])),
    );

    await tidy();
    for (const batch of batches) {
      const live = stored.filter(
        (row) => row.batchId === batch && !["superseded", "repeat"].includes(row.standing),
      );
      expect(await countsOf(batch)).toMatchObject({
        approved: live.filter(({ state }) => state === "approved").length,
        blocked: live.filter(({ blocked }) => blocked).length,
        lapsed: live.filter(({ lapsed }) => lapsed).length,
      });
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 7),
    numRuns: Number(process.env.RUNS ?? 20),
    endOnFailure: true,
  });
}, 600_000);

it("does not store an analysis that was made before a fix or a setting changed", async () => {
  const batch = await uploadAndRead([story("ahead", { text: "<blink>Old</blink> news." })]);
  const { id, digest } = await rowOf(batch, "ahead");
  const actor = await developer(getMe, {});
  const analyseNow = async () => analyseStored(db(), [id], await readPolicy(db()));

  const beforeFix = await analyseNow();
  const change = { pointer: "/content/title", op: "set", value: "Retitled" };
  await transaction((tx) =>
    layChanges(tx, actor, { label: "Edit", kind: "edit" }, [{ documentId: id, change }]),
  );
  await recheckPage([id], beforeFix);
  expect(await rowOf(batch, "ahead")).toMatchObject({ title: "Retitled", gaps: 1 });
  expect((await rowOf(batch, "ahead")).digest).not.toBe(digest);

  const beforeSetting = await analyseNow();
  await transaction(async (tx) => {
    await updatePolicy(tx, (policy) => {
      policy.profile.textTags.push("blink");
      return policy;
    });
    await queueRecheck(tx, { documentIds: [id] }, "The profile changed");
  });
  await recheckPage([id], beforeSetting);
  expect(await rowOf(batch, "ahead")).toMatchObject({ gaps: 0 });
});
