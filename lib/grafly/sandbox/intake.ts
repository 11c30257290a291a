import { randomUUID } from "node:crypto";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { articleKey, authorKey, idOfKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { MEDIA_TYPES, TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";
import { ok, refuse, type Reply } from "./reply";
import type { Store } from "./store";

type MakeKey = (id: string) => string;

const objectsIn = (value: Json | undefined): JsonObject[] => asList(value).filter(isJsonObject);
const keys = (make: MakeKey, ...ids: (Json | undefined)[]): string[] =>
  ids.flatMap((id) => (typeof id === "string" && id !== "" ? make(id) : []));

const image: MakeKey = (id) => mediumKey("image", id);

/** References of a type that the format lacks are not checked. They are gaps that a lead has accepted. */
const typed =
  (types: readonly string[], make: (type: string, id: string) => string) =>
  ({ type, id }: JsonObject): string[] =>
    types.includes(asText(type)) ? keys((known) => make(asText(type), known), id) : [];
const medium = typed(MEDIA_TYPES, mediumKey);
const taxonomy = typed(TAXONOMY_TYPES, taxonomyKey);

/** Finds the references without using Galley's own rules, so that the sandbox can catch mistakes in those. */
function referencesOf(document: JsonObject): string[] {
  const [content, objects] = [asObject(document.content), asObject(document.objects)];
  const metadata = isJsonObject(document.content) ? asObject(document.metadata) : {};
  return [
    ...medium(asObject(content.hero)),
    ...objectsIn(content.body).flatMap((block) => [
      ...(block.type === "media" ? medium(asObject(block.media)) : []),
      ...(block.type === "article" ? keys(articleKey, asObject(block.article).id) : []),
    ]),
    ...objectsIn(metadata.authors).flatMap((byline) => keys(authorKey, byline.id)),
    ...objectsIn(metadata.taxonomies).flatMap(taxonomy),
    ...objectsIn(objects.authors).flatMap((author) => [
      ...keys(image, author.photo),
      ...keys((id) => taxonomyKey("system_tag", id), ...asList(author.system_tags)),
    ]),
    ...objectsIn(objects.media).flatMap((item) => [
      ...(item.type === "video" || item.type === "infographic" ? keys(image, item.thumbnail) : []),
      ...(item.type === "gallery" ? keys(image, ...asList(item.images)) : []),
      ...keys(authorKey, ...asList(item.author_ids)),
      ...objectsIn(item.taxonomies).flatMap(taxonomy),
    ]),
  ];
}

function definitionsOf(document: JsonObject): { key: string; json: string }[] {
  const objects = asObject(document.objects);
  const define = (list: Json | undefined, make: (type: string, id: string) => string) =>
    objectsIn(list).map((object) => ({
      key: make(asText(object.type), asText(object.id)),
      json: JSON.stringify(object),
    }));
  return [
    ...define(objects.authors, (_, id) => authorKey(id)),
    ...define(objects.media, mediumKey),
    ...define(objects.taxonomies, taxonomyKey),
  ];
}

function facetsOf({ content, metadata }: JsonObject): JsonObject {
  const { authors, taxonomies, ...times } = asObject(metadata);
  const time = (name: string): Json => (typeof times[name] === "number" ? times[name] : null);
  return {
    type: asObject(asObject(content).hero).type === "gallery" ? "gallery" : "post",
    keys: [
      ...objectsIn(authors).flatMap((byline) => keys(authorKey, byline.id)),
      ...objectsIn(taxonomies).flatMap((term) => (term.type === "category" ? taxonomy(term) : [])),
    ],
    created: time("created"),
    published: time("published"),
    updated: time("updated"),
  };
}

export const storableText = (text: string): string => text.toWellFormed().replaceAll("\0", "\uFFFD");

/** The assumed intake: one 0.10 document, whose references must all have been seen. */
export async function intake(
  store: Store,
  document: JsonObject,
  text: string,
  externalIdField: "id" | "legacy_id",
): Promise<Reply> {
  if (typeof document.id !== "string" || document.id === "") return refuse(422, "The document has no id");
  if ((document.revision ?? "0.10") !== "0.10") return refuse(422, "Only revision 0.10 is accepted");

  const objects = definitionsOf(document);
  const carried = new Set(objects.map(({ key }) => key));
  const articleId = isJsonObject(document.content) ? randomUUID() : null;
  const unseen = await store.receive({
    key: articleKey(document.id),
    articleId,
    externalId: storableText(asText(document[externalIdField])),
    title: storableText(asText(asObject(document.content).title)),
    facets: facetsOf(document),
    text,
    objects,
    needs: [...new Set(referencesOf(document))].filter((key) => !carried.has(key)),
  });
  if (unseen.length === 0) return ok({ ok: 1, id: articleId ?? undefined });
  const names = unseen.map((key) => `${key.slice(0, key.indexOf(":"))} ${idOfKey(key)}`);
  return refuse(422, `Unseen reference: ${names.join(", ")}`);
}
