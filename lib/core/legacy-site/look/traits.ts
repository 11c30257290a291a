import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { authorKey, taxonomyKey } from "@/lib/core/format/keys";
import { webUrl } from "@/lib/core/html/allowed-url";

export const textOf = (value: Json | undefined): string =>
  typeof value === "number" ? String(value) : asText(value);
export const itemsOf = (list: Json | undefined): JsonObject[] => asList(list).map(asObject);

/** What may decide which template an article has, and which classes. The most telling come first. */
export function traitsOf({ metadata, content, opaque_data }: JsonObject): string[] {
  const { taxonomies, authors, published } = asObject(metadata);
  const opaque = Object.entries(asObject(opaque_data)).flatMap(([name, value]) => {
    const text = typeof value === "boolean" ? String(value) : textOf(value);
    const short = webUrl(text)?.pathname.split("/")[1] ?? text;
    return short !== "" && short.length <= 40 ? [`opaque:${name}=${short}`] : [];
  });
  const year = typeof published === "number" ? new Date(published * 1000).getUTCFullYear() : NaN;
  return [
    `hero:${textOf(asObject(asObject(content).hero).type) || "none"}`,
    ...opaque,
    ...itemsOf(taxonomies).map(({ type, id }) => taxonomyKey(textOf(type), textOf(id))),
    ...(Number.isNaN(year) ? [] : [`year:${year}`]),
    ...itemsOf(authors).map(({ id }) => authorKey(textOf(id))),
  ];
}
