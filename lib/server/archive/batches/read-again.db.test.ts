import { expect, test } from "vitest";
import { applyAdvice } from "@/lib/api/advice";
import { readAgain } from "@/lib/api/batches";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, developer, rowsOf, sign } from "@/test/archive";
import { runJobs } from "@/test/jobs";
import { push } from "@/test/pushing";
import { attachment, item, SITE, wxr } from "@/test/wordpress";

test("a WordPress export goes from upload to pushed, with the post types that a person chose", async () => {
  const file = wxr([
    item(1, { content: "Low water.\n\n[gallery]" }),
    item(2),
    item(3, { status: "draft" }),
    item(4, { post_type: "page" }),
    attachment(5, { post_parent: 1 }),
  ]);
  const first = await uploadAndRead(file, "gazette.xml");
  expect(await batchOf(first)).toMatchObject({
    counts: { articles: 2, blocked: 0 },
    source: {
      proposed: { siteAddress: SITE },
      leftOut: [
        { title: "Drafts", count: 1 },
        { title: "Pages", count: 1, choice: { list: "postTypes", name: "page" } },
      ],
    },
  });
  expect(await uploadAndRead(file)).toBe(first);
  await decide(first, "exclude", ["wp:gazette.example.org:2"]);

  const { id } = await developer(readAgain, { params: { id: first }, body: { postTypes: ["page"] } });
  await runJobs();
  expect((await rowsOf({ batch: id })).map(({ legacyId, state }) => `${legacyId} ${state}`)).toEqual([
    "1 pending",
    "2 excluded",
    "4 pending",
  ]);

  await developer(applyAdvice, { body: { batch: id } });
  await runJobs();
  await decide(id, "approve");
  await sign(id);
  expect(await push(id)).toMatchObject({ delivered: 2, failed: 0 });
});

test("an export with nothing published says so", async () => {
  const id = await uploadAndRead(wxr([item(9, { status: "draft" })]));
  expect(await batchOf(id)).toMatchObject({
    status: "failed",
    failure: "This export holds no published posts.",
  });
});
