import { beforeEach, expect, it } from "vitest";
import { listAudit } from "@/lib/api/audit";
import { listFixes, undoFix } from "@/lib/api/fixes";
import { applyReplacement, previewReplacement } from "@/lib/api/replacements";
import { uploadAndRead } from "@/test/api";
import { admin, decide, editor, exportedOf, picture, rowOf, sign, story } from "@/test/archive";
import { cutOffAfter, runJobs } from "@/test/jobs";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

async function published(batch: string) {
  await decide(batch, "approve");
  await sign(batch);
  return exportedOf(batch);
}

it("counts first, changes only addresses, in stubs too, and can be undone", async () => {
  const text = '<a href="https://staging.example.org/a">staging.example.org</a>';
  const stub = { id: "media", objects: { media: [picture("p", "https://staging.example.org/p.jpg")] } };
  const batch = await uploadAndRead([stub, story("a", { text, hero: "p" }), story("b")]);
  const { digest } = await rowOf(batch, "a");
  const body = {
    find: "staging.example.org",
    replace: "cdn.example.org",
    within: "addresses" as const,
    filter: { batch },
  };

  const preview = await editor(previewReplacement, { body });
  expect(preview).toMatchObject({ searched: 3, documents: 2, matches: 2, next: null });
  expect(JSON.stringify(preview.examples[1]!.after)).toContain("https://cdn.example.org/a");
  expect((await rowOf(batch, "a")).digest).toBe(digest);

  const { fixId, ...counts } = await editor(applyReplacement, { body });
  expect(counts).toEqual({ documents: 2, matches: 2 });
  expect(JSON.stringify(await admin(listAudit, { query: {} }))).toContain("changed 2 places in 2 documents");
  await editor(undoFix, { params: { id: fixId! } });
  expect((await rowOf(batch, "a")).digest).toBe(digest);

  await editor(applyReplacement, { body });
  const sent = JSON.stringify(await published(batch));
  expect(sent).toContain('https://cdn.example.org/a\\">staging.example.org</a>');
  expect(sent).toContain("https://cdn.example.org/p.jpg");
});

it("keeps to its filter, and reaches a later batch once if it is saved", async () => {
  const [then, now] = [{ text: "The Post.", published: 1e9 }, { text: "The Post." }];
  const first = await uploadAndRead([story("a", now), story("old", then)]);
  const body = {
    find: "(Post)",
    replace: "Evening $1",
    pattern: true,
    filter: { batch: first, year: 2015 },
    save: true,
  };
  expect(await editor(applyReplacement, { body })).toMatchObject({ documents: 1 });
  expect((await editor(listFixes, { query: {} })).fixes).toMatchObject([{ saved: true, savable: true }]);

  const later = await uploadAndRead([
    story("a", { ...now, title: "New" }),
    story("b", now),
    story("c", then),
  ]);
  const texts = (await published(later)).map(({ content }) => content.body[0].html);
  expect(texts).toEqual(["The Evening Post.", "The Evening Post.", "The Post."]);
});

it("refuses what it cannot do, and makes no fix of nothing", async () => {
  await uploadAndRead([story("a")]);
  const attempt = (body: object) => editor(applyReplacement, { body: { find: "x", replace: "", ...body } });
  await expect(attempt({ find: "(", pattern: true })).rejects.toThrow(/cannot be used: missing closing/);
  await expect(attempt({ find: "x*", pattern: true })).rejects.toThrow(/no text at all/);
  await expect(attempt({ save: true, filter: { state: "pending" } })).rejects.toThrow(/cannot be saved/);
  expect(await attempt({ find: "nowhere" })).toEqual({ fixId: null, documents: 0, matches: 0 });
});

it("goes on after a crash, and replaces nothing twice", async () => {
  const batch = await uploadAndRead(Array.from({ length: 650 }, (_, n) => story(`s${n}`, { text: "Pier." })));
  await cutOffAfter(0, () => editor(applyReplacement, { body: { find: "Pier", replace: "Old Pier" } }));
  await runJobs({ early: true });
  expect(new Set((await published(batch)).map(({ content }) => content.body[0].html))).toEqual(
    new Set(["Old Pier."]),
  );
});
