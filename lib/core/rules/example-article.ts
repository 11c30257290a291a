import { applyChanges } from "@/lib/core/fixes/apply-changes";
import type { Json, JsonObject } from "@/lib/core/format/json";
import type { Example } from "./rule";

/** A faultless article. Rules describe their examples as changes to it. */
export const exampleArticle = (): JsonObject => ({
  document: "migration.article",
  revision: "0.10",
  id: "ferry",
  legacy_id: "4821",
  content: {
    title: "Night ferry returns after <em>eleven</em> years",
    description: "The first crossing leaves on Friday.",
    hero: { type: "image", id: "quay" },
    body: [
      { type: "paragraph", html: "The harbour board voted for the service on Monday." },
      { type: "quote", html: "We never stopped asking.", author_names: ["A passenger"] },
    ],
  },
  metadata: {
    created: 1431000000,
    published: 1431003600,
    updated: 1431007200,
    authors: [{ id: "desk", location: "Porto" }],
    related: [],
    taxonomies: [{ type: "category", id: "local" }],
  },
  objects: {
    authors: [{ id: "desk", name: "City desk" }],
    media: [
      { type: "image", id: "quay", title: "The quay", url: "https://example.org/quay.jpg", migrate: true },
    ],
    taxonomies: [{ type: "category", id: "local", name: "Local", slug: "local" }],
  },
});

/** The smallest faultless article, for examples that need a second one. */
export const otherArticle = (id: string, ...body: JsonObject[]): JsonObject => ({
  id,
  content: { title: "Live: the first crossing", body: [{ type: "paragraph", html: "Cast off." }, ...body] },
  metadata: { published: 1431003600 },
});

export function exampleRecord({ set }: Example): Json {
  const { "": whole = exampleArticle(), ...values } = set;
  const changes = Object.entries(values).map(([pointer, value]) => ({
    pointer,
    op: value === undefined ? "remove" : "set",
    value,
  }));
  return changes.length === 0 ? whole : applyChanges(whole as JsonObject, changes);
}

export const subArticle = (id: string): JsonObject => ({ type: "article", article: { type: "live", id } });
