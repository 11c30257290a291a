import { expect, it } from "vitest";
import type { JsonObject } from "@/lib/core/format/json";
import { MigrationDocument } from "@/lib/core/format/schema";
import { exampleArticle } from "@/lib/core/rules/example-article";
import { upgradeDialect } from "./upgrade-dialect";
import { pointerOf } from "./upgrade-log";

const upgrade = (document: JsonObject) => upgradeDialect(document, new Map());

const old = (): JsonObject => ({
  revision: "0.9",
  id: 1,
  content: {
    hero: { type: "image", id: 2 },
    body: [
      { type: "quote", html: "Yes.", authors: ["A sailor"] },
      { type: "article", article: { type: "live", id: 9 } },
    ],
  },
  metadata: {
    authors: [{ id: 3 }],
    categories: [4],
    tags: [5, "6"],
    system_tags: [],
    labels: null,
    genres: [4],
  },
  objects: {
    authors: [
      { id: 3, photo: 2, system_tags: [7], twitter: "@desk", facebook: "", url: "https://example.org/desk" },
    ],
    media: [{ type: "gallery", id: 2, images: [8], authors: ["Agency"] }],
    categories: [{ id: 4, slug: "/local/port" }],
    tags: [{ id: 5, slug: "#sea", type: "Place" }],
    genres: [{ id: 4, css_class: ".opinion .wide" }],
  },
});

it("turns revision 0.9 into a valid 0.10, and leaves the source as it was", () => {
  const source = old();
  const { document } = upgrade(source);
  expect(document).toEqual({
    revision: "0.10",
    id: "1",
    content: {
      hero: { type: "image", id: "2" },
      body: [
        { type: "quote", html: "Yes.", author_names: ["A sailor"] },
        { type: "article", article: { type: "live", id: "9" } },
      ],
    },
    metadata: {
      authors: [{ id: "3" }],
      taxonomies: [
        { type: "category", id: "4" },
        { type: "tag", id: "5" },
        { type: "tag", id: "6" },
        { type: "genre", id: "4" },
      ],
    },
    objects: {
      authors: [
        {
          id: "3",
          photo: "2",
          system_tags: ["7"],
          social: [
            { type: "twitter", url: "https://twitter.com/desk" },
            { type: "other", url: "https://example.org/desk" },
          ],
        },
      ],
      media: [{ type: "gallery", id: "2", images: ["8"], author_names: ["Agency"] }],
      taxonomies: [
        { type: "category", id: "4", slug: "local/port" },
        { type: "tag", id: "5", slug: "sea", subtype: "Place" },
        { type: "genre", id: "4", css_class: "opinion wide" },
      ],
    },
  });
  expect(MigrationDocument.safeParse(document).success).toBe(true);
  expect(source).toEqual(old());
});

it.each([
  ["/metadata/taxonomies/2/id", "/metadata/tags/1"],
  ["/metadata/taxonomies/3", "/metadata/genres/0"],
  ["/objects/taxonomies/1/slug", "/objects/tags/0/slug"],
  ["/objects/taxonomies/1/subtype", "/objects/tags/0/type"],
  ["/objects/authors/0/social/1/url", "/objects/authors/0/url"],
  ["/objects/media/0/author_names/0", "/objects/media/0/authors/0"],
  ["/content/hero/id", "/content/hero/id"],
  ["", ""],
])("traces %s to %s in the upload", (path, pointer) => {
  expect(pointerOf(path, upgrade(old()).moves)).toBe(pointer);
});

it("knows 0.9 by its lists when no revision is named", () => {
  const { revision: _revision, ...unnamed } = old();
  expect({ ...upgrade(unnamed).document, revision: "0.10" }).toEqual(upgrade(old()).document);
});

it("upgrades early 0.10, but leaves the fields of 0.9 in it to show as gaps", () => {
  const author = { id: "a", twitter: "desk", slug: "/desk" };
  const early = {
    revision: "0.10",
    id: 1,
    metadata: { tags: [5] },
    objects: { authors: [{ ...author, social: [{ type: "google+" }] }] },
  };
  expect(upgrade(early).document).toEqual({
    ...early,
    id: "1",
    objects: { authors: [{ ...author, social: [{ type: "google_plus" }] }] },
  });
});

it("loses neither list when a quote has other names under both", () => {
  const content = { body: [{ type: "quote", authors: ["A"], author_names: ["B"] }] };
  expect(upgrade({ id: "a", content }).document.content).toEqual(content);
});

it("returns a document in today's dialect itself", () => {
  const article = { ...exampleArticle(), opaque_data: { id: 1, authors: [] } };
  const { document, upgrades } = upgrade(article);
  expect(document).toBe(article);
  expect(upgrades).toEqual([]);
});
