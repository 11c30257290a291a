import { createHash } from "node:crypto";
import { escapeAttribute, escapeText } from "entities/escape";
import type { JsonObject } from "@/lib/core/format/json";
import type { HtmlElement } from "@/lib/core/html/inventory";
import type { MapTarget } from "@/lib/core/model/resolutions";
import { pixels, valueOf } from "./element-content";

export const IMAGE_BLOCK: MapTarget = { to: "image-block", label: "an image block" };
export const INFOGRAPHIC: MapTarget = { to: "infographic", label: "an infographic" };

/** A medium to be made from markup. Its caption may still grow as the markup around it is read. */
export interface MediumDraft {
  type: "image" | "infographic" | "video" | "gallery";
  /** The fields that say what it shows, such as `url` or `html`. */
  source: JsonObject;
  /** HTML. */
  title: string;
  caption: string;
  /** A link that wrapped only the image, which a medium cannot have, and so goes into its caption. */
  link?: { href: string; label: string };
  thumbnail?: MediumDraft;
  width?: number;
  height?: number;
  /** The element that it was made from, by which a caption can name it. */
  from?: HtmlElement;
}

/** A draft with the title and size of its element, if it has one. */
export function draftOf(type: MediumDraft["type"], source: JsonObject, from?: HtmlElement): MediumDraft {
  if (!from) return { type, source, title: "", caption: "" };
  const title = escapeText(valueOf(from, "title"));
  return {
    type,
    source,
    title,
    caption: "",
    width: pixels(from, "width"),
    height: pixels(from, "height"),
    from,
  };
}

function descriptionOf({ caption, link }: MediumDraft): string {
  const start = link && `<a href="${escapeAttribute(link.href)}"`;
  if (!start || caption.includes(start.slice("<a".length))) return caption;
  if (caption && !/<a\b/i.test(caption)) return `${start}>${caption}</a>`;
  return `${caption} ${start}>${escapeText(link.label)}</a>`.trim();
}

/** The id comes from the content, so the same picture in two articles, or in two runs, is one medium. */
export function finishDraft(draft: MediumDraft): { id: string; media: JsonObject[]; block: JsonObject } {
  const { type, title, source, width, height } = draft;
  const description = descriptionOf(draft);
  const thumbnail = draft.thumbnail && finishDraft(draft.thumbnail);
  const fields = {
    ...(title && { title }),
    ...(description && { description }),
    ...source,
    ...(thumbnail && { thumbnail: thumbnail.id }),
  };
  const id = `galley-${createHash("sha256").update(JSON.stringify(fields)).digest("hex").slice(0, 20)}`;
  return {
    id,
    media: [...(thumbnail?.media ?? []), { type, id, ...fields }],
    block: { type: "media", media: { type, id, ...(width && { width }), ...(height && { height }) } },
  };
}
