import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { remoteId, type GraflyClient } from "@/lib/grafly/client";
import type { CatalogueItem, ItemKind } from "./item";

/** Where each kind is read and added, and the field of the reply that holds the list. */
export const RESOURCES: Record<ItemKind, { resource: string; field: string }> = {
  author: { resource: "author", field: "authors" },
  category: { resource: "category", field: "categories" },
  genre: { resource: "genre", field: "genres" },
  label: { resource: "label", field: "labels" },
  system_tag: { resource: "systemtag", field: "systemtags" },
  tag: { resource: "tag", field: "tags" },
  tag_type: { resource: "tagtype", field: "tag_types" },
};

const given = (value: Json | undefined): string | undefined => asText(value) || undefined;

/** An entry and, for a category, all those beneath it. */
function itemsOf(entry: JsonObject, parent?: string): CatalogueItem[] {
  const [id, name] = [remoteId(entry.id), asText(entry.name)];
  const beneath = asList(entry.sub).flatMap((sub) => itemsOf(asObject(sub), name));
  if (id === null || name === "") return beneath;
  const contexts = asList(entry.context).flatMap((context) => {
    const { id, name } = asObject(context);
    const sent = remoteId(id) ?? given(name);
    return sent === undefined ? [] : { id: sent, name: given(name) ?? sent };
  });
  const item: CatalogueItem = {
    id,
    name,
    slug: given(entry.slug),
    cssClass: given(entry.css_class) ?? given(entry.css),
    role: given(entry.role),
    parent,
    tagType: given(asObject(entry.type).name),
    ...(contexts.length > 0 && {
      contexts: contexts.map((context) => context.id),
      contextNames: contexts.map((context) => context.name),
    }),
  };
  return [item, ...beneath];
}

export async function readItems(client: GraflyClient, kind: ItemKind): Promise<CatalogueItem[]> {
  const { resource, field } = RESOURCES[kind];
  return (await client.list(resource, field)).flatMap((entry) => itemsOf(entry));
}
