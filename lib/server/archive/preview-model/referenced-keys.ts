import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { articleKey, authorKey, groupOfKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { MEDIA_TYPES } from "@/lib/core/format/vocabulary";

/** A number is the wrong type for an id, but the preview draws as far as it can. */
export const idText = (value: Json | undefined): string =>
  typeof value === "number" ? String(value) : asText(value);

type Typed = (type: string, id: string) => string;
const typed = (key: Typed, value: Json | undefined): string =>
  key(asText(asObject(value).type), idText(asObject(value).id));
const named = (key: string): boolean => !key.endsWith(":");

/** The objects and articles that a document refers to, each with the path of the reference. */
export function referencesOf(document: JsonObject): { key: string; path: string }[] {
  const content = asObject(document.content);
  const metadata = asObject(document.metadata);
  const each = (path: string, list: Json | undefined, keys: (item: JsonObject) => string[]) =>
    asList(list).flatMap((item, index) =>
      keys(asObject(item)).map((key) => ({ key, path: `${path}/${index}` })),
    );
  return [
    { key: typed(mediumKey, content.hero), path: "/content/hero" },
    ...each("/content/body", content.body, (block) =>
      block.type === "article"
        ? [articleKey(idText(asObject(block.article).id))]
        : [typed(mediumKey, block.media)],
    ),
    ...each("/metadata/authors", metadata.authors, ({ id }) => [authorKey(idText(id))]),
    ...each("/metadata/taxonomies", metadata.taxonomies, (item) => [typed(taxonomyKey, item)]),
    ...each("/metadata/related", metadata.related, ({ type, id }) => {
      if (type === "article") return [articleKey(idText(id))];
      return type === "media" ? MEDIA_TYPES.map((medium) => mediumKey(medium, idText(id))) : [];
    }),
  ].filter(({ key }) => named(key));
}

/** The keys that an author or medium refers to in turn. */
export function keysWithin(key: string, object: JsonObject): string[] {
  const image = (id: Json | undefined): string => mediumKey("image", idText(id));
  if (groupOfKey(key) === "authors") {
    const tags = asList(object.system_tags).map((id) => taxonomyKey("system_tag", idText(id)));
    return [image(object.photo), ...tags].filter(named);
  }
  return [
    image(object.thumbnail),
    ...asList(object.images).map(image),
    ...asList(object.author_ids).map((id) => authorKey(idText(id))),
    ...asList(object.taxonomies).map((item) => typed(taxonomyKey, item)),
  ].filter(named);
}

/** The objects that a document itself defines, in order. */
export function listDefinitions(document: JsonObject): { key: string; path: string; object: JsonObject }[] {
  return (["authors", "media", "taxonomies"] as const).flatMap((group) =>
    asList(asObject(document.objects)[group]).flatMap((item, index) => {
      const object = asObject(item);
      const key =
        group === "authors"
          ? authorKey(idText(object.id))
          : typed(group === "media" ? mediumKey : taxonomyKey, item);
      return named(key) ? { key, path: `/objects/${group}/${index}`, object } : [];
    }),
  );
}

/** The same by key. The first definition wins. */
export const definitionsOf = (document: JsonObject): Map<string, JsonObject> =>
  new Map(
    listDefinitions(document)
      .toReversed()
      .map(({ key, object }) => [key, object]),
  );
