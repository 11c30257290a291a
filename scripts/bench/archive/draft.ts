import type { JsonObject } from "@/lib/core/format/json";

/** A generated article, typed just enough to be spoilt. */
export type Draft = {
  document: string;
  revision: string;
  id: string;
  legacy_id: string;
  content: JsonObject & { title: string; body: JsonObject[] };
  metadata: JsonObject & { updated: number | string; authors: JsonObject[]; related: JsonObject[] };
  objects: { authors: JsonObject[]; media: JsonObject[]; taxonomies: JsonObject[] };
  opaque_data: JsonObject;
};
