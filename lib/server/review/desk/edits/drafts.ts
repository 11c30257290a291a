import { Timestamp, type Draft, type Part } from "@/lib/api/edits";
import { asList, asObject, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { mediumKey } from "@/lib/core/format/keys";
import { pointerSteps, valueAt } from "@/lib/core/format/pointer";
import { idText as text } from "@/lib/server/archive/preview-model/referenced-keys";

/** An editable part of a fixed document. Each member of its draft is the field of that name under `pointer`. */
export interface EditablePart {
  name: string;
  pointer: string;
  /**
   * True for the titles and the description. Their `html` is the value at `pointer` itself, not a field under
   * it.
   */
  bare: boolean;
  draft: Draft;
}

const HEADINGS = new Map([
  ["/content/title", "title"],
  ["/content/alternate_title", "alternate title"],
  ["/content/description", "description"],
]);

const listItems = (list: Json | undefined): Json[] => asList(list).filter((item) => item !== null);
const names = (list: Json | undefined): string[] =>
  typeof list === "string" ? [list] : listItems(list).map(text);
const time = (value: Json | undefined): number | null => Timestamp.safeParse(value).data ?? null;

function blockPart(fixed: JsonObject, index: string): EditablePart | null {
  const pointer = `/content/body/${index}`;
  const block = valueAt(fixed, pointer);
  if (!isJsonObject(block) || block.type === "media" || block.type === "article") return null;
  // A block of a type that the format lacks may be mapped to a paragraph, so its text can be corrected too.
  if (block.type !== "paragraph" && block.type !== "quote" && typeof block.html !== "string") return null;
  const html = text(block.html);
  return block.type === "quote"
    ? {
        name: "quote",
        pointer,
        bare: false,
        draft: { kind: "quote", html, author_names: names(block.author_names) },
      }
    : { name: "paragraph", pointer, bare: false, draft: { kind: "text", html } };
}

function metadataPart(metadata: JsonObject, field: string): EditablePart | null {
  const part = (name: string, draft: Draft): EditablePart => ({
    name,
    pointer: "/metadata",
    bare: false,
    draft,
  });
  if (field === "authors") {
    const authors = listItems(metadata.authors)
      .map(asObject)
      .map(({ id, role, location, contribution }) => ({
        id: text(id),
        role: text(role),
        location: text(location),
        contribution: text(contribution),
      }));
    return part("byline", { kind: "byline", authors });
  }
  if (field === "taxonomies") {
    const taxonomies = listItems(metadata.taxonomies)
      .map(asObject)
      .map(({ type, id }) => ({ type: text(type), id: text(id) }));
    return part("categories and tags", { kind: "taxonomies", taxonomies });
  }
  if (!["published", "updated", "created"].includes(field)) return null;
  const { published, updated, created } = metadata;
  return part("dates", {
    kind: "dates",
    published: time(published),
    updated: time(updated),
    created: time(created),
  });
}

/** The editable part of an article that holds `path`, if there is one. */
export function articlePart(fixed: JsonObject, path: string): EditablePart | null {
  const name = HEADINGS.get(path);
  if (name)
    return { name, pointer: path, bare: true, draft: { kind: "text", html: text(valueAt(fixed, path)) } };
  const [section, field = "", index = ""] = pointerSteps(path);
  if (section === "content" && field === "body" && /^(0|[1-9]\d*)$/.test(index))
    return blockPart(fixed, index);
  return section === "metadata" ? metadataPart(asObject(fixed.metadata), field) : null;
}

/** The caption and credits of the medium that is defined at `pointer`. */
export function captionPart(fixed: JsonObject, pointer: string): EditablePart | null {
  const medium = valueAt(fixed, pointer);
  if (!isJsonObject(medium) || !/^\/objects\/media\/\d+$/.test(pointer)) return null;
  const draft: Draft = {
    kind: "caption",
    title: text(medium.title),
    lead: medium.type === "image" && !medium.lead ? null : text(medium.lead),
    description: text(medium.description),
    author_names: names(medium.author_names),
    author_ids: names(medium.author_ids),
  };
  return { name: "caption", pointer, bare: false, draft };
}

/** What an editor would open to correct the value at `path`. */
export function partAt(fixed: JsonObject, path: string): Part | null {
  const [, pointer] =
    /^(\/objects\/media\/\d+)\/(title|lead|description|author_names|author_ids)(\/|$)/.exec(path) ?? [];
  if (pointer) {
    const { type, id } = asObject(valueAt(fixed, pointer));
    return { medium: mediumKey(text(type), text(id)) };
  }
  const part = fixed.content ? articlePart(fixed, path) : null;
  return part && { path: part.pointer === "/metadata" ? `/metadata/${pointerSteps(path)[1]}` : part.pointer };
}
