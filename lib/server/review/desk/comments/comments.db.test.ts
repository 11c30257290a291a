import { beforeEach, expect, it } from "vitest";
import { addComment, listComments, removeComment } from "@/lib/api/desk";
import { uploadAndRead } from "@/test/api";
import { developer, editor, rowOf, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

async function upload(...paragraphs: string[]) {
  const body = paragraphs.map((html) => ({ type: "paragraph", html }));
  return {
    id: (await rowOf(await uploadAndRead([{ ...story("a"), content: { title: "Title", body } }]), "a")).id,
  };
}

it("follows the article into a new revision, and a block to its new place", async () => {
  const params = await upload("Stays.", "Goes.");
  await developer(addComment, { params, body: { text: "On the whole" } });
  await editor(addComment, { params, body: { text: "On the first", path: "/content/body/0" } });
  await editor(addComment, { params, body: { text: "On the second", path: "/content/body/1" } });
  expect(
    (await editor(listComments, { params: await upload("New.", "Also new.", "Stays.") })).comments,
  ).toMatchObject([
    { actorName: "developer", path: null, excerpt: null, otherRevision: true },
    { path: "/content/body/2", excerpt: "Stays." },
    { path: null, excerpt: "Goes." },
  ]);
});

it("stores any text, and refuses an empty one or a place that is not there", async () => {
  const params = await upload("One.");
  await editor(addComment, { params, body: { text: "<b>a\0b</b>" } });
  expect((await editor(listComments, { params })).comments).toMatchObject([{ text: "<b>a\uFFFDb</b>" }]);
  for (const body of [{ text: " " }, { text: "x", path: "/content/body/4" }]) {
    await expect(editor(addComment, { params, body })).rejects.toMatchObject({ status: 400 });
  }
});

it("lets only its writer remove a comment", async () => {
  const params = await upload("One.");
  const comment = await editor(addComment, { params, body: { text: "Mine" } });
  await expect(developer(removeComment, { params: comment })).rejects.toMatchObject({ status: 403 });
  await editor(removeComment, { params: comment });
  expect((await editor(listComments, { params })).comments).toEqual([]);
});
