import type { Draft, Part } from "@/lib/api/edits";
import { stagesOf } from "@/lib/core/check/stages";
import type { JsonObject } from "@/lib/core/format/json";
import { authorKey, taxonomyKey } from "@/lib/core/format/keys";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { articlePart, captionPart, type EditablePart } from "./drafts";

interface Location {
  /** The document that the changes apply to. For a caption, it is the document that defines the medium. */
  ownerId: number;
  fixed: JsonObject;
  part: EditablePart | null;
}

async function fixedDocument(tx: Tx, id: number): Promise<JsonObject> {
  const [source] = await loadSources(tx, [id]);
  if (!source) throw new Refusal("conflict", "A record that cannot be read cannot be edited.");
  return stagesOf(source.record, source.changes).fixed;
}

export async function locatePart(tx: Tx, documentId: number, { path, medium }: Part): Promise<Location> {
  if (medium === undefined) {
    if (path === undefined) throw new Refusal("invalid", "Give a path or a medium.");
    const fixed = await fixedDocument(tx, documentId);
    // Giving a stub a title would turn it into an article.
    return { ownerId: documentId, fixed, part: fixed.content ? articlePart(fixed, path) : null };
  }
  const [object] = medium.startsWith("media.") ? await loadObjects([medium], tx) : [];
  if (!object)
    throw new Refusal("not_found", "That picture or video is not in any upload, so it has no caption.");
  const fixed = await fixedDocument(tx, object.documentId);
  const part = captionPart(fixed, object.path);
  if (!part)
    throw new Refusal("conflict", "This picture or video was made from a paragraph. Edit that paragraph.");
  return { ownerId: object.documentId, fixed, part };
}

/** The objects that a draft names, and whether it means to create each. */
export function namedObjects(draft: Draft): { key: string; isNew: boolean }[] {
  if (draft.kind === "caption") return draft.author_ids.map((id) => ({ key: authorKey(id), isNew: false }));
  if (draft.kind === "byline")
    return draft.authors.map(({ id, newName }) => ({ key: authorKey(id), isNew: !!newName }));
  if (draft.kind !== "taxonomies") return [];
  return draft.taxonomies.map(({ type, id, newName }) => ({ key: taxonomyKey(type, id), isNew: !!newName }));
}
