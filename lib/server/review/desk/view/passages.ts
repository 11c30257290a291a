import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { articleKey, authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { idText, keysWithin, referencesOf } from "@/lib/server/archive/preview-model/referenced-keys";

/** A part of an article, put into words so that it can be compared. */
export interface Passage {
  label: string;
  path: string | null;
  /** What a reader would see. */
  text: string;
  /** The same with its markup and ids. */
  exact: string;
}

export type DateWriter = (seconds: number) => string;

const HTML_FIELDS = new Set(["html", "title", "alternate_title", "description", "lead"]);
const DATE_FIELDS = new Set(["created", "published", "updated"]);
const FIELD_NAMES = new Map([
  ["author_names", "Credits"],
  ["author_ids", "Credited authors"],
  ["url", "Address"],
  ["html", "Content"],
  ["css_class", "Style class"],
  ["opaque_data", "Hidden data"],
]);

const inWords = (name: string): string =>
  FIELD_NAMES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");

/**
 * Writes a value as text. Absent, `null` and empty values all give "", because the outgoing document leaves
 * some of them out and that is not a real difference.
 */
function write(value: Json | undefined, name: string, date: DateWriter, exact: boolean): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value)) {
    const items = value.map((item) => write(item, name, date, exact)).filter(Boolean);
    return items.join(value.some(isJsonObject) ? "\n" : ", ");
  }
  if (isJsonObject(value)) {
    const fields = Object.keys(value)
      .sort()
      .map((field) => [field, write(value[field], field, date, exact)]);
    return fields.flatMap(([field = "", text]) => (text ? [`${inWords(field)}: ${text}`] : [])).join("\n");
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number" && DATE_FIELDS.has(name)) return date(value);
  // Parsing loses the last digits of a huge integer, so they are not shown. The text that is sent keeps them.
  if (typeof value === "number") return Math.abs(value) < 2 ** 53 ? String(value) : value.toPrecision(12);
  return HTML_FIELDS.has(name) && !exact ? plainText(value) : value;
}

const objectName = (object: JsonObject): string =>
  asText(object.name) || plainText(asText(object.title) || asText(object.description)).slice(0, 80);

/** Puts a model into words: its blocks in order, and everything else by name. */
export function passagesOf(
  model: PreviewModel,
  date: DateWriter,
): { blocks: Passage[]; others: Map<string, Passage> } {
  const {
    document: _kind,
    revision: _revision,
    objects: _objects,
    content,
    metadata,
    ...rest
  } = model.document;
  const { body, hero, ...titles } = asObject(content);
  const { authors, taxonomies, related, ...dates } = asObject(metadata);

  const passage = (label: string, path: string | null, value: Json | undefined, name = ""): Passage => ({
    label,
    path,
    text: write(value, name, date, false),
    exact: write(value, name, date, true),
  });
  const nameOf = (key: string, id: Json | undefined): string =>
    objectName(model.objects[key] ?? asObject(model.articles[key]?.document.content)) || idText(id);
  // References are compared by what they name. A change within the object is a passage of its own.
  const referring = (label: string, path: string, value: Json | undefined, lines: string[]): Passage => ({
    ...passage(label, path, value),
    text: lines.join("\n"),
  });
  const medium = ({ type, id }: JsonObject): string[] =>
    id === undefined ? [] : [`${inWords(asText(type))}: ${nameOf(mediumKey(asText(type), idText(id)), id)}`];
  const items = (list: Json | undefined): JsonObject[] => asList(list).filter(isJsonObject);

  function block(value: Json, path: string): Passage {
    const { type, html, media, article, ...more } = asObject(value);
    const label = inWords(asText(type) || "part");
    if (type === "media")
      return referring("Picture or video", path, { media, ...more }, medium(asObject(media)));
    if (type === "article") {
      const { id } = asObject(article);
      return referring("Live article", path, { article, ...more }, [nameOf(articleKey(idText(id)), id)]);
    }
    const parts = [
      passage(label, path, html, "html"),
      passage(label, path, isJsonObject(value) ? more : value),
    ];
    const joined = (form: "text" | "exact"): string =>
      parts
        .map((part) => part[form])
        .filter(Boolean)
        .join("\n");
    return { label, path, text: joined("text"), exact: joined("exact") };
  }

  const fields = (parent: string, values: JsonObject): Passage[] =>
    Object.keys(values).map((name) => passage(inWords(name), `${parent}/${name}`, values[name], name));
  const byline = items(authors).map(({ id, role, location, contribution }) =>
    [nameOf(authorKey(idText(id)), id), role, location, contribution].map(asText).filter(Boolean).join(", "),
  );
  const filed = items(taxonomies).map(
    ({ type, id }) => `${inWords(asText(type))}: ${nameOf(taxonomyKey(asText(type), idText(id)), id)}`,
  );
  const others = new Map(
    [
      ...fields("/content", titles),
      referring("Hero", "/content/hero", hero, medium(asObject(hero))),
      ...fields("/metadata", dates),
      referring("Byline", "/metadata/authors", authors, byline),
      referring("Categories and tags", "/metadata/taxonomies", taxonomies, filed),
      passage("Related", "/metadata/related", related),
      ...fields("", rest),
    ].map((part) => [part.path ?? "", part]),
  );

  const places = placesOf(model);
  for (const [key, object] of Object.entries(model.objects)) {
    const label = `${inWords(asText(object.type) || "author")} “${objectName(object) || idText(object.id)}”`;
    others.set(key, passage(label, places.get(key) ?? null, object));
  }
  const blocks = asList(body).flatMap((value, index) =>
    value === null ? [] : block(value, `/content/body/${index}`),
  );
  return { blocks, others };
}

/** For each object that the document reaches, the first reference that leads to it. */
function placesOf(model: PreviewModel): Map<string, string> {
  const places = new Map<string, string>();
  for (const { key, path } of referencesOf(model.document)) if (!places.has(key)) places.set(key, path);
  // A map's iterator also visits what is added on the way.
  for (const [key, path] of places) {
    for (const inner of keysWithin(key, model.objects[key] ?? {}))
      if (!places.has(inner)) places.set(inner, path);
  }
  return places;
}
