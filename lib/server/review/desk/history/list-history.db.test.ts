import { beforeEach, expect, it } from "vitest";
import { addComment, assignDocuments, getHistory } from "@/lib/api/desk";
import { undoFix } from "@/lib/api/fixes";
import { actorAs, uploadAndRead } from "@/test/api";
import { decide, editor, lead, picture, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit } from "@/test/desk";

beforeEach(useFreshDatabase);

const historyOf = async (id: number) => (await editor(getHistory, { params: { id } })).events.toReversed();

it("tells an article's whole life, across revisions", async () => {
  const first = await uploadAndRead([story("a")], "first");
  const { id } = await rowOf(first, "a");
  await lead(assignDocuments, { body: { assigneeId: (await actorAs("editor")).id, documentIds: [id] } });
  await editor(addComment, { params: { id }, body: { text: "Is this right?" } });
  await decide(first, "approve");
  const { fixId } = await edit(id, { path: "/content/title" }, { html: "The <i>ferry</i> is back" });
  expect((await historyOf(id)).find(({ kind }) => kind === "fix")?.undoFixId).toBe(fixId);
  await editor(undoFix, { params: { id: fixId! } });
  const second = await uploadAndRead([story("a", { text: "Corrected." })], "second");
  await decide(second, "approve");
  await sign(second);

  expect(await historyOf((await rowOf(second, "a")).id)).toMatchObject([
    { summary: "Uploaded in “first”", actorName: "developer", documentId: id },
    { summary: "Assigned to editor", actorName: "lead" },
    { kind: "comment", comment: "Is this right?" },
    { summary: "Approved in bulk" },
    {
      summary: "Edited the title",
      undone: true,
      diffs: [{ before: "The ferry returns", after: "The ferry is back" }],
    },
    { kind: "lapse" },
    { kind: "undo" },
    { summary: "Uploaded a new revision in “second”" },
    { summary: "Approved in bulk" },
    { summary: "Signed for sending", actorName: "lead" },
  ]);
});

it("includes edits to an object that the article borrows, but not the lender's other edits", async () => {
  const batch = await uploadAndRead([
    story("a", { hero: "p", media: [picture("p")] }),
    story("b", { hero: "p" }),
  ]);
  const lender = await rowOf(batch, "a");
  await edit(lender.id, { medium: "media.image:p" }, { title: "The quay" });
  await edit(lender.id, { path: "/content/title" }, { html: "Other" });
  expect(await historyOf((await rowOf(batch, "b")).id)).toMatchObject([
    { kind: "upload" },
    { summary: "Edited a caption", diffs: [{ before: "Picture p", after: "The quay" }] },
  ]);
});
