import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { articleKey, authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { safeNames } from "@/lib/core/html/sanitise-attributes";

/** A value as text. A number where text belongs is a fault, but the legacy site would have printed it. */
export const shown = (value: Json | undefined): string =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";

/** A size in pixels, if the value is a usable one. */
export function pixels(value: Json | undefined): number | undefined {
  const size = Number(shown(value));
  return Number.isFinite(size) && size >= 1 ? size : undefined;
}

/** Any value in words, for a placeholder: no brackets and no quotes. */
export function inWords(value: Json | undefined): string {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if (Array.isArray(value)) return value.map(inWords).filter(Boolean).join(", ");
  return Object.entries(value)
    .map(([name, part]) => `${name}: ${inWords(part)}`)
    .join(" · ");
}

/** The items of a list with their paths. A removed item leaves a `null`, which is skipped. */
export function itemsOf(list: Json | undefined, path: string): { item: Json; path: string }[] {
  return asList(list).flatMap((item, index) => (item === null ? [] : [{ item, path: `${path}/${index}` }]));
}

export const textsOf = (list: Json | undefined): string[] =>
  (Array.isArray(list) ? list : [list]).map(shown).filter(Boolean);

export const isOneOf = <T extends string>(types: readonly T[], type: string): type is T =>
  (types as readonly string[]).includes(type);

/** What a reference leads to. `object` is absent if the set has no such thing. */
export interface Found {
  id: string;
  key: string;
  object: JsonObject | undefined;
}

function find(model: PreviewModel, id: Json | undefined, keyOf: (id: string) => string): Found {
  const key = keyOf(shown(id));
  return { id: shown(id), key, object: model.objects[key] };
}

export const findAuthor = (model: PreviewModel, id: Json | undefined): Found => find(model, id, authorKey);

export const findMedium = (model: PreviewModel, type: string, id: Json | undefined): Found =>
  find(model, id, (text) => mediumKey(type, text));

export const findTaxonomy = (model: PreviewModel, type: string, id: Json | undefined): Found =>
  find(model, id, (text) => taxonomyKey(type, text));

export const findArticle = (
  model: PreviewModel,
  id: Json | undefined,
): PreviewModel["articles"][string] | undefined => model.articles[articleKey(shown(id))];

export interface Filing extends Found {
  type: string;
  path: string;
}

/** The taxonomies under which a document's metadata, or a medium, is filed. */
export function filingsOf(model: PreviewModel, owner: Json | undefined): Filing[] {
  return itemsOf(asObject(owner).taxonomies, "/metadata/taxonomies").map(({ item, path }) => {
    const { type, id } = asObject(item);
    return { type: shown(type), path, ...findTaxonomy(model, shown(type), id) };
  });
}

/** The `css_class` of labels, genres and system tags. */
export function classesOf(taxonomies: Found[]): string {
  return safeNames(taxonomies.map(({ object }) => shown(object?.css_class).replaceAll(".", " ")).join(" "));
}
