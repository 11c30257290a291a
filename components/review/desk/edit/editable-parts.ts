import type { EditTarget } from "@/components/preview/frame-types";
import { toUploaded } from "./translate-path";
import type { Forms } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { mediumKey } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import { plainText } from "@/lib/core/html/plain-text";

/** With `arrange`, it stands for the whole body and the hero, starting at the block that `path` names. */
export type DeskPart = Part & { arrange?: boolean };
export const ARRANGE: DeskPart = { arrange: true };

export interface Editing {
  part: DeskPart;
  /** Where the part is on screen, so that the editor opens over it. */
  rect?: DOMRect;
}

const captionWords = (medium: JsonObject): string =>
  plainText(asText(medium.title) || asText(medium.description)) || asText(medium.id);

/** The first words of a title or block, so that an editor can recognise it. */
export function blockWords(model: PreviewModel, value: Json | undefined): string {
  const block = asObject(value);
  const { type, id } = asObject(block.media ?? block);
  const medium = model.objects[mediumKey(asText(type), asText(id))];
  return medium ? captionWords(medium) : plainText(asText(value) || asText(block.html));
}

/** The part to edit for a place on the page. `path` must point into the uploaded document. */
export function targetPart({ legacy }: Forms, { kind, path, objectKey }: Omit<EditTarget, "rect">): DeskPart {
  const block = /^\/content\/body\/\d+/.exec(path)?.[0];
  if (kind === "arrange") return { ...ARRANGE, path: block };
  // If a gap's resolution made this picture from markup in a paragraph, edit that paragraph.
  const generated =
    block && objectKey && !legacy.objects[objectKey] && valueAt(legacy.document, `${block}/type`) !== "media";
  return objectKey && !generated ? { medium: objectKey } : { path: block ?? path };
}

export interface EditablePart {
  name: string;
  words: string;
  part: DeskPart;
}

/** Every part that can be edited, including those that the article lacks and the page therefore does not show. */
export function editableParts(forms: Forms): EditablePart[] {
  const { outgoing, legacy, origins } = forms;
  const field = (name: string, path: string): EditablePart => ({
    name,
    words: blockWords(outgoing, valueAt(outgoing.document, path)),
    part: { path },
  });
  const blocks = asList(valueAt(outgoing.document, "/content/body")).flatMap((block, index) => {
    const { type } = asObject(block);
    if (type !== "paragraph" && type !== "quote") return [];
    const path = toUploaded(origins, `/content/body/${index}`);
    return {
      name: type === "quote" ? "Quote" : "Paragraph",
      words: blockWords(outgoing, block),
      part: { path },
    };
  });
  const carried = new Set(
    asList(valueAt(outgoing.document, "/objects/media"))
      .map(asObject)
      .map(({ type, id }) => mediumKey(asText(type), asText(id))),
  );
  const captions = Object.entries(outgoing.objects)
    .filter(([key]) => carried.has(key) && legacy.objects[key])
    .map(([medium, object]) => ({ name: "Caption", words: captionWords(object), part: { medium } }));
  if (!outgoing.document.content) return captions;
  return [
    field("Title", "/content/title"),
    field("Alternate title", "/content/alternate_title"),
    field("Description", "/content/description"),
    field("Byline", "/metadata/authors"),
    field("Dates", "/metadata/published"),
    field("Categories and tags", "/metadata/taxonomies"),
    { name: "Arrange", words: "Move, join or add paragraphs; change pictures and the hero", part: ARRANGE },
    ...blocks,
    ...captions,
  ];
}
