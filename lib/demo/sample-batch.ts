import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { authorKey, mediumKey, taxonomyKey, type ObjectGroup } from "@/lib/core/format/keys";
import { CULTURE } from "./articles/culture";
import { FAULTS } from "./articles/faults";
import { FEATURES } from "./articles/features";
import { GAPS } from "./articles/gaps";
import { NEWS } from "./articles/news";
import { OTHER_LANGUAGES } from "./articles/other-languages";
import { STORM } from "./articles/storm";
import { AUTHORS } from "./authors";
import { MEDIA } from "./media";
import { sampleId } from "./paper";
import { documentOf } from "./story";
import { TAXONOMIES } from "./taxonomies";

const GROUPS = { authors: AUTHORS, media: MEDIA, taxonomies: TAXONOMIES };

/** No two of the sample's objects and articles share an id, so any string that equals one refers to it. */
const OBJECTS = new Map(
  Object.entries(GROUPS).flatMap(([group, objects]) =>
    Object.entries<JsonObject>(objects).map(([name, object]) => {
      const id = sampleId(name);
      return [id, { group: group as ObjectGroup, object: { id, ...object } }] as const;
    }),
  ),
);

const KEYS = {
  authors: (_type: string, id: string) => authorKey(id),
  media: mediumKey,
  taxonomies: taxonomyKey,
};

/** All the sample's objects, by key. */
export function sampleObjects(): Record<string, JsonObject> {
  return Object.fromEntries(
    [...OBJECTS].map(([id, { group, object }]) => [KEYS[group](asText(asObject(object).type), id), object]),
  );
}

/** The objects that `value` reaches and that no earlier document has carried. */
function firstReferenced(value: Json, carried: Set<string>): JsonObject {
  const found: Record<ObjectGroup, JsonObject[]> = { authors: [], media: [], taxonomies: [] };
  const visit = (part: Json | undefined): void => {
    [...asList(part), ...Object.values(asObject(part))].forEach(visit);
    const entry = OBJECTS.get(asText(part));
    if (!entry || carried.has(entry.object.id)) return;
    carried.add(entry.object.id);
    visit(entry.object);
    found[entry.group].push(entry.object);
  };
  visit(value);
  return found;
}

/** The sample archive as NDJSON. It is the same on every call. */
export function sampleBatch(): string {
  const carried = new Set<string>();
  const articles = [FEATURES, STORM, OTHER_LANGUAGES, GAPS, FAULTS, NEWS, CULTURE].flat().map((story) => {
    const { opaque_data, ...document } = documentOf(story);
    return { ...document, objects: firstReferenced(document, carried), opaque_data };
  });
  const stub = {
    document: "migration.article",
    revision: "0.10",
    id: sampleId("picture-desk"),
    objects: firstReferenced([...OBJECTS.keys()], carried),
  };
  return [...articles, stub].map((document) => `${JSON.stringify(document)}\n`).join("");
}
