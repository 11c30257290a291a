import { stagesOf } from "@/lib/core/check/stages";
import { asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

/** The first words of a block. A comment quotes them, and uses them to find the block in another revision. */
export function excerptOf(value: Json): string {
  const block = asObject(value);
  const { type, id } = asObject(block.media ?? block.article ?? block);
  const text = plainText(asText(value) || asText(block.html)) || `${asText(type)} ${asText(id)}`.trim();
  return storable(text.length > 90 ? `${text.slice(0, 90)}…` : text);
}

/** The document as uploaded and as fixed; none for an unreadable record. */
export async function stagesOfDocument(documentId: number): Promise<JsonObject[]> {
  const [source] = await loadSources(db(), [documentId]);
  if (!source) return [];
  const { fixed, upgraded } = stagesOf(source.record, source.changes);
  return [fixed, upgraded];
}
