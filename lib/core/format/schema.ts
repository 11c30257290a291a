import { z } from "zod";
import { fieldNotes, type FieldNote, type PartKind, type ValueKind } from "./field-notes";
import {
  BLOCK_TYPES,
  DOCUMENT_KIND,
  MEDIA_TYPES,
  RELATED_TYPES,
  REVISION,
  SHOWN_MEDIA_TYPES,
  SOCIAL_TYPES,
  SUB_ARTICLE_TYPES,
  TAXONOMY_TYPES,
} from "./vocabulary";

type Condition = Pick<FieldNote, "onlyOn" | "readOn">;

const MEANINGS: Partial<Record<ValueKind, string>> = {
  title: "Inline HTML.",
  text: "HTML.",
  payload: "Any HTML, scripts included.",
  plain: "Plain text: no tags and no entities.",
  url: "An absolute http or https URL, in ASCII.",
  reference: "The id of an object or article anywhere in the set.",
  timestamp: "Whole seconds since 1970-01-01 UTC; negative before then.",
  size: "In pixels.",
  opaque: "Never judged, and passed on exactly as it came.",
};

function noted<T extends z.ZodType>(schema: T, note: FieldNote): T {
  const sentences = [
    `The ${note.label}.`,
    MEANINGS[note.kind],
    note.onlyOn && `Only for type ${note.onlyOn.join(", ")}.`,
    note.readOn && `Ignored unless the type is ${note.readOn.join(", ")}.`,
  ];
  const described = schema.describe(sentences.filter(Boolean).join(" "));
  fieldNotes.add(described as z.ZodType, note);
  return described;
}

const optional = <T extends z.ZodType>(schema: T, note: FieldNote) => noted(schema.nullish(), note);

const string = (kind: ValueKind, label: string, when?: Condition) =>
  optional(z.string(), { kind, label, ...when });
const strings = (kind: ValueKind, label: string, when?: Condition) =>
  optional(z.array(z.string()), { kind, label, ...when });
const flag = (label: string, when?: Condition) => optional(z.boolean(), { kind: "boolean", label, ...when });
const time = (label: string) => optional(z.int(), { kind: "timestamp", label });
const size = (label: string) => optional(z.int(), { kind: "size", label });
const part = <T extends z.ZodType>(schema: T, kind: PartKind, label: string, when?: Condition) =>
  optional(schema, { kind: "part", part: kind, label, ...when });
const oneOf = <const T extends readonly string[]>(types: T) =>
  noted(z.enum(types), { kind: "type", label: "type" });

const id = noted(z.string().min(1), { kind: "id", label: "id" });
const legacyId = string("id", "legacy id");
const target = noted(z.string().min(1), { kind: "reference", label: "id" });
const times = {
  created: time("creation time"),
  published: time("publishing time"),
  updated: time("time of the last update"),
};

const Term = z.object({ type: oneOf(TAXONOMY_TYPES), id: target });
const Hero = z.object({ type: oneOf(SHOWN_MEDIA_TYPES), id: target });
const SubArticle = z.object({ type: oneOf(SUB_ARTICLE_TYPES), id: target });
const BodyMedium = Hero.extend({ width: size("width"), height: size("height") });

const Block = z.object({
  type: oneOf(BLOCK_TYPES),
  html: string("text", "text", { readOn: ["paragraph", "quote"] }),
  author_names: strings("plain", "speakers' names", { readOn: ["quote"] }),
  article: part(SubArticle, "sub-article", "sub-article", { readOn: ["article"] }),
  media: part(BodyMedium, "body-medium", "picture or video", { readOn: ["media"] }),
});

const Content = z.object({
  title: string("title", "title"),
  alternate_title: string("title", "alternate title"),
  description: string("text", "description"),
  hero: part(Hero, "hero", "hero"),
  body: part(z.array(Block), "block", "body"),
});

const Byline = z.object({
  id: target,
  location: string("plain", "location"),
  role: string("plain", "role"),
  contribution: string("plain", "contribution"),
});

const Related = z.object({
  type: oneOf(RELATED_TYPES),
  id: string("reference", "id", { readOn: ["media", "article"] }),
  title: string("title", "title", { readOn: ["link"] }),
  url: string("url", "address", { readOn: ["link"] }),
});

const Metadata = z.object({
  ...times,
  authors: part(z.array(Byline), "byline", "bylines"),
  related: part(z.array(Related), "related", "related items"),
  taxonomies: part(z.array(Term), "term", "taxonomies"),
});

const Social = z.object({ type: oneOf(SOCIAL_TYPES), url: string("url", "address") });

const Author = z.object({
  id,
  legacy_id: legacyId,
  name: string("plain", "name"),
  role: string("plain", "role"),
  email: string("plain", "e-mail address"),
  photo: string("reference", "photo"),
  bio: string("plain", "biography"),
  slug: string("plain", "slug"),
  system_tags: strings("reference", "system tags"),
  social: part(z.array(Social), "social", "social links"),
});

const Medium = z.object({
  type: oneOf(MEDIA_TYPES),
  id,
  legacy_id: legacyId,
  ...times,
  title: string("title", "title"),
  lead: string("text", "lead", { onlyOn: ["video", "gallery", "document", "infographic"] }),
  description: string("text", "caption"),
  html: string("payload", "embedded HTML", { onlyOn: ["infographic"] }),
  width: size("width"),
  height: size("height"),
  thumbnail: string("reference", "thumbnail", { onlyOn: ["video", "infographic"] }),
  author_names: strings("plain", "credits"),
  author_ids: strings("reference", "credited authors"),
  images: strings("reference", "images", { onlyOn: ["gallery"] }),
  url: string("url", "address", { readOn: ["image", "video", "infographic", "document"] }),
  migrate: flag("“migrate” switch"),
  external: flag("“external” switch", { onlyOn: ["video"] }),
  taxonomies: part(z.array(Term), "term", "taxonomies"),
});

const Taxonomy = z.object({
  id,
  type: oneOf(TAXONOMY_TYPES),
  name: string("plain", "name"),
  slug: string("plain", "slug", { onlyOn: ["category", "tag"] }),
  css_class: string("plain", "CSS class", { onlyOn: ["system_tag", "label", "genre"] }),
  subtype: string("plain", "subtype", { onlyOn: ["tag"] }),
  description: string("plain", "description", { onlyOn: ["tag"] }),
});

const Objects = z.object({
  authors: part(z.array(Author), "author", "authors"),
  media: part(z.array(Medium), "medium", "media"),
  taxonomies: part(z.array(Taxonomy), "taxonomy", "taxonomies"),
});

/** Revision 0.10, field by field. The checks and the published JSON Schema are both derived from it. */
export const MigrationDocument = z.object({
  document: optional(z.literal(DOCUMENT_KIND), { kind: "constant", label: "kind of document" }),
  revision: optional(z.literal(REVISION), { kind: "constant", label: "format revision" }),
  id,
  legacy_id: legacyId,
  hidden: flag("“hidden” switch"),
  content: part(Content, "content", "content"),
  metadata: part(Metadata, "metadata", "metadata"),
  objects: part(Objects, "objects", "objects"),
  opaque_data: optional(z.unknown(), { kind: "opaque", label: "hidden data" }),
});

export type MigrationDocument = z.infer<typeof MigrationDocument>;
