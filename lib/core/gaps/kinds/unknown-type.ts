import { escapeText } from "entities/escape";
import type { PartKind } from "@/lib/core/format/field-notes";
import { FORMAT_FIELDS } from "@/lib/core/format/fields";
import { asList, asObject, asText, withField, type JsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { appliesTo, isEmpty } from "@/lib/core/format/presence";
import {
  BLOCK_TYPES,
  MEDIA_TYPES,
  RELATED_TYPES,
  SOCIAL_TYPES,
  TAXONOMY_TYPES,
} from "@/lib/core/format/vocabulary";
import { draftOf, finishDraft, INFOGRAPHIC } from "@/lib/core/gaps/markup/medium-draft";
import { BODY, OTHERWISE, parentOf, type Settlement } from "@/lib/core/gaps/settlement/settlement";
import { names } from "@/lib/core/html/elements";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import type { Finding } from "@/lib/core/model/types";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";

/** The parts that share one list of types: an object and the references to it must change together. */
interface TypeFamily {
  key: string;
  title: string;
  noun: string;
  kinds: PartKind[];
  types: readonly string[];
}

const TYPE_FAMILIES: readonly TypeFamily[] = [
  { key: "block", title: "Block", noun: "block", kinds: ["block"], types: BLOCK_TYPES },
  {
    key: "media",
    title: "Media",
    noun: "medium",
    kinds: ["hero", "body-medium", "medium"],
    types: MEDIA_TYPES,
  },
  { key: "related", title: "Related", noun: "related item", kinds: ["related"], types: RELATED_TYPES },
  {
    key: "taxonomy",
    title: "Taxonomy",
    noun: "taxonomy",
    kinds: ["term", "taxonomy"],
    types: TAXONOMY_TYPES,
  },
  { key: "social", title: "Social link", noun: "social link", kinds: ["social"], types: SOCIAL_TYPES },
];

/** What exporters commonly call the format's types, by family. */
const SYNONYMS: Record<string, Record<string, string>> = {
  block: {
    paragraph: "text p",
    quote: "blockquote pullquote",
    heading: "header subhead subtitle crosshead h2",
    infographic: "html embed raw iframe table",
  },
  media: {
    image: "photo picture img",
    gallery: "slideshow album",
    video: "movie clip",
    infographic: "graphic interactive",
    document: "pdf file attachment",
  },
  related: { link: "url external", article: "post story" },
  taxonomy: { category: "section", tag: "keyword topic post_tag" },
};

const HEADING = { to: "heading", label: "a paragraph that is a heading" };

export const unknownType: GapDefinition<"value"> = {
  id: "unknown-type",
  title: "Types that Graf.ly does not have",
  help: "A block, hero, medium, related item, taxonomy or social link has a type that the format does not have. A medium or taxonomy and the references to it are one gap, so that one resolution changes them all.",
  good: [
    {
      title: "A social link of type “other”",
      set: { "/objects/authors/0/social": [{ type: "other", url: "https://example.org/desk" }] },
    },
  ],
  bad: [
    {
      title: "A poll, whose fields are not reported again",
      set: { "/content/body/0": { type: "poll", question: "Will you use it?" } },
      at: "/content/body/0/type",
      cause: "unknown-type:block:poll",
    },
    {
      title: "An audio hero",
      set: { "/content/hero/type": "audio" },
      at: "/content/hero/type",
      cause: "unknown-type:media:audio",
    },
    {
      title: "A related dossier",
      set: { "/metadata/related": [{ type: "dossier", id: "ferries" }] },
      at: "/metadata/related/0/type",
      cause: "unknown-type:related:dossier",
    },
    {
      title: "A series",
      set: { "/objects/taxonomies/1": { type: "series", id: "river", name: "On the river" } },
      at: "/objects/taxonomies/1/type",
      cause: "unknown-type:taxonomy:series",
    },
    {
      title: "A newer social network",
      set: { "/objects/authors/0/social": [{ type: "instagram", url: "https://example.org/desk" }] },
      at: "/objects/authors/0/social/0/type",
      cause: "unknown-type:social:instagram",
    },
  ],
  find: {
    value({ parts }, report) {
      for (const { foreign, kind, type, path, value, parent } of parts) {
        const family = foreign && !parent?.foreign && TYPE_FAMILIES.find(({ kinds }) => kinds.includes(kind));
        if (!family || type === null) continue;
        report({
          path: `${path}/type`,
          message: `The format has no ${family.noun} of type ${quote(type)}, so Graf.ly cannot show it.`,
          sample: value,
          cause: { key: `${family.key}:${type}`, title: `${family.title} type ${quote(type)}` },
        });
      }
    },
  },
  mappings: (key) => [
    {
      target() {
        const { family } = splitKey(key);
        const types = (family?.types ?? []).map((to) => ({ to, label: `the type “${to}”` }));
        return family?.key === "block" ? [...types, HEADING, INFOGRAPHIC] : types;
      },
      effect:
        "It takes the new type and keeps its id and fields. Fields that the format lacks then show as gaps of their own.",
      declares: [],
      convert: { value: mapType },
    },
  ],
  keptPath: droppedPath,
  drop: {
    effect: "It is left out, and so is every reference to it. A block that has text becomes a paragraph.",
    declares: ["words-lost", "picture-lost", "player-lost", "caption-lost", "link-lost"],
    convert: { value: dropPart },
  },
  recommend(key, targets) {
    const { family, type } = splitKey(key);
    const name = fold(type);
    const best = targets.find(
      (to) => to === name || names(SYNONYMS[family?.key ?? ""]?.[to] ?? to).has(name),
    );
    if (best) return mapTo(best);
    return family?.key === "social" ? mapTo("other") : KEEP;
  },
};

function splitKey(key: string): { family: TypeFamily | undefined; type: string } {
  const [familyKey, ...rest] = key.split(":");
  return { family: TYPE_FAMILIES.find((family) => family.key === familyKey), type: rest.join(":") };
}

/** The whole part goes with its type, and a body medium takes its block with it. */
function droppedPath(typePath: string): string {
  return parentOf(typePath).replace(/^(\/content\/body\/\d+)\/media$/, "$1");
}

function dropPart(settlement: Settlement, gap: Finding): undefined {
  const path = droppedPath(gap.path);
  const isBlock = parentOf(gap.path) === path && parentOf(path) === BODY;
  const html = isBlock && withHtml(asObject(settlement.get(path))).html;
  if (typeof html === "string" && html.trim()) {
    settlement.set(path, { type: "paragraph", html });
    settlement.reshaped = true;
  } else settlement.set(path, undefined);
}

/** By list and type, the field that a part must have. */
const NEEDS: Record<string, Record<string, string>> = {
  [BODY]: { paragraph: "html", quote: "html", media: "media", article: "article" },
  "/metadata/related": { link: "url", media: "id", article: "id" },
};

/** A block of an unknown type with its words under `html`, where the exporter had them there or under `text`. */
function withHtml(block: JsonObject): JsonObject {
  const { html, text } = block;
  if (!isEmpty(html) || typeof text !== "string") return block;
  const isMarkup = /<\/?[a-z][^<>]*>|&#?\w+;/i.test(text);
  return { ...withField(block, "text", undefined), html: isMarkup ? text : escapeText(text) };
}

/** Gives a part of an unknown type a known one. Returns why not, where that would lose something. */
function mapType(settlement: Settlement, gap: Finding, to: string): string | undefined {
  const path = parentOf(gap.path);
  const list = parentOf(path);
  const source = asObject(settlement.get(path));
  let part = list === BODY ? withHtml(source) : source;
  const special = list === BODY && (to === HEADING.to || to === INFOGRAPHIC.to);
  const type = special ? "paragraph" : to;

  const needed = NEEDS[list]?.[type];
  if (needed && isEmpty(part[needed])) return `It has no “${needed}”, which the new type needs. ${OTHERWISE}`;
  const pattern = path.replace(/\/\d+/g, "/*");
  const unread = FORMAT_FIELDS.find(
    (field) => parentOf(field.pattern) === pattern && !appliesTo(field, type) && !isEmpty(part[field.name]),
  );
  if (unread) return `The new type has no place for its ${unread.label}, which would be lost. ${OTHERWISE}`;
  const defined = list === "/objects/media" || list === "/objects/taxonomies";
  if (
    defined &&
    asList(settlement.get(list))
      .map(asObject)
      .some((other) => other.type === to && other.id === part.id)
  ) {
    return `Another object of type “${to}” has the same id, and would take its place. ${OTHERWISE}`;
  }
  if (to === "document" && !defined) return `A document cannot be a hero or stand in the body. ${OTHERWISE}`;

  part = { ...part, type };
  if (special && to === HEADING.to) part.html = `<h2>${asText(part.html)}</h2>`;
  else if (special) {
    const { media, block } = finishDraft(draftOf("infographic", { html: asText(part.html) }));
    for (const medium of media) settlement.addMedium(medium, `${path}/html`);
    part = { ...withField(part, "html", undefined), ...block };
  }
  settlement.set(path, part);
  settlement.reshaped = true;
}
