import type { StepOf, Version } from "./steps";

export const STUB = "extras";
export const STUB_PICTURE = "extra-picture";

export const idsOf = (story: number) => [`s${story}`, `post-${story}`];
export const storyOf = (id: string) => Number(/\d+$/.exec(id)?.[0] ?? NaN);

/** What an editor takes out of the story. */
export const witness = (story: number) => `WITNESS-${story}`;
export const REDACTED = "A witness spoke to the board.";

function article(story: number, version: Version, { newIds, renamedAuthor }: StepOf<"upload">) {
  const wordings = [
    `${witness(story)} spoke to the board.`,
    `On Monday, ${witness(story)} spoke to the board.`,
    REDACTED,
  ];
  const paragraphs = [
    ...(version.opening ? [`The exporter used to miss this opening of story ${story}.`] : []),
    wordings[version.wording],
    `Story ${story} ends here.`,
  ];
  return {
    document: "migration.article",
    revision: "0.10",
    id: idsOf(story)[Number(newIds)],
    legacy_id: `old-${story}`,
    hidden: story === 3,
    content: {
      title: `${version.retitled ? "New title" : "Title"} of story ${story}`,
      hero: { type: "image", id: `picture-${story}` },
      body: paragraphs.map((html) => ({ type: "paragraph", html })),
    },
    metadata: {
      published: (1431003600 + story * 900_000) * (version.badDate ? 1000 : 1),
      authors: [{ id: "desk" }],
    },
    objects: {
      authors: [{ id: "desk", name: renamedAuthor ? "Harbour desk" : "City desk" }],
      media: [picture(`picture-${story}`)],
    },
    // With the legacy id, this makes it one article under any id, title and text.
    opaque_data: { url: `https://old.example.org/story/${story}` },
  };
}

const picture = (id: string) => ({
  type: "image",
  id,
  title: `Picture ${id}`,
  url: `https://media.example.org/${id}.jpg`,
  migrate: true,
});

/** The file that an upload step stands for. */
export function exportOf(step: StepOf<"upload">): string {
  const articles = step.versions.flatMap((version, story) =>
    version ? [article(story, version, step)] : [],
  );
  const stub = { id: STUB, objects: { media: [picture(STUB_PICTURE)] } };
  return [...articles, stub].map((document) => `${JSON.stringify(document)}\n`).join("");
}
