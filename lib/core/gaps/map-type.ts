import { escapeText } from "entities/escape";
import { FORMAT_FIELDS } from "@/lib/core/format/fields";
import { asList, asObject, asText, withField, type JsonObject } from "@/lib/core/format/json";
import { appliesTo, isEmpty } from "@/lib/core/format/presence";
import { TARGETS } from "@/lib/core/features/feature";
import { finishDraft } from "./markup/medium-draft";
import { BODY, OTHERWISE, parentOf, type Settlement } from "./settlement";

/** By list and type, the field without which a part is nothing. */
const NEEDS: Record<string, Record<string, string>> = {
  [BODY]: { paragraph: "html", quote: "html", media: "media", article: "article" },
  "/metadata/related": { link: "url", media: "id", article: "id" },
};

/** A block of an unknown type with its words under `html`, where the exporter had them there or under `text`. */
export function withHtml(block: JsonObject): JsonObject {
  const { html, text } = block;
  if (!isEmpty(html) || typeof text !== "string") return block;
  const isMarkup = /<\/?[a-z][^<>]*>|&#?\w+;/i.test(text);
  return { ...withField(block, "text", undefined), html: isMarkup ? text : escapeText(text) };
}

/** Gives a part of an unknown type a known one. Returns why not, where that would lose something. */
export function mapType(settlement: Settlement, path: string, to: string): string | undefined {
  const list = parentOf(path);
  const source = asObject(settlement.get(path));
  let part = list === BODY ? withHtml(source) : source;
  const special = list === BODY && (to === TARGETS.heading || to === TARGETS.infographic);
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
  if (special && to === TARGETS.heading) part.html = `<h2>${asText(part.html)}</h2>`;
  else if (special) {
    const draft = { source: { html: asText(part.html) }, title: "", caption: "", link: "" };
    const { medium, block } = finishDraft({ type: "infographic", ...draft });
    settlement.addMedium(medium, `${path}/html`);
    part = { ...withField(part, "html", undefined), ...block };
  }
  settlement.set(path, part);
  settlement.reshaped = true;
}
