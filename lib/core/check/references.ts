import { articleKey, authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { MEDIA_TYPES } from "@/lib/core/format/vocabulary";
import type { Entry, Part, Survey } from "@/lib/core/rules/survey";
import { boundedKey } from "@/lib/core/rules/bounded";
import type { Reference } from "@/lib/core/model/types";

type Target = [Reference["role"], ...keys: string[]];

/** A related medium may be of any type, including one outside the format that this document defines. */
function relatedMedium(id: string, { parts }: Survey): Target {
  const foreign = parts.flatMap(({ kind, foreign, type, value }) =>
    kind === "medium" && foreign && type && value.id === id ? [type] : [],
  );
  return ["related-medium", ...[...MEDIA_TYPES, ...new Set(foreign)].map((type) => mediumKey(type, id))];
}

function targetOf({ value: id, field, part: { kind, type } }: Entry<string>, survey: Survey): Target | null {
  if (field.name === "photo") return ["photo", mediumKey("image", id)];
  if (field.name === "thumbnail") return ["thumbnail", mediumKey("image", id)];
  if (field.name === "images") return ["gallery-image", mediumKey("image", id)];
  if (field.name === "author_ids") return ["credit", authorKey(id)];
  if (field.name === "system_tags") return ["system-tag", taxonomyKey("system_tag", id)];
  if (kind === "byline") return ["byline", authorKey(id)];
  if (kind === "sub-article") return ["sub-article", articleKey(id)];
  if (type === null) return null;
  if (kind === "hero" || kind === "body-medium") return [kind, mediumKey(type, id)];
  if (kind === "term") return ["taxonomy", taxonomyKey(type, id)];
  return type === "article" ? ["related-article", articleKey(id)] : relatedMedium(id, survey);
}

/** `null` where the reference lacks the type that would say what it names. */
export function referenceOf(entry: Entry<string>, survey: Survey): Reference | null {
  const target = targetOf(entry, survey);
  if (!target) return null;
  return { keys: target.slice(1).map(boundedKey), role: target[0], path: entry.path };
}

/** The key of an author, medium or taxonomy; `null` for any other part, and where its id or type is missing. */
export function keyOfObject({ kind, type, value: { id } }: Part): string | null {
  if (typeof id !== "string" || id === "") return null;
  if (kind === "author") return boundedKey(authorKey(id));
  if (type === null || (kind !== "medium" && kind !== "taxonomy")) return null;
  return boundedKey(kind === "medium" ? mediumKey(type, id) : taxonomyKey(type, id));
}

/** The path of the object within which `path` lies, if any. */
export function objectPathOf(path: string): string | undefined {
  return path.startsWith("/objects/")
    ? /^\/objects\/(?:authors|media|taxonomies)\/\d+/.exec(path)?.[0]
    : undefined;
}
