import type { Comment } from "@/lib/api/desk";
import { asList, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { db } from "@/lib/server/platform/db/client";
import { findDocument, revisionsOf } from "@/lib/server/review/desk/find-document";
import { excerptOf, stagesOfDocument } from "./excerpt";

const BODY = "/content/body";

/** Finds a block by its first words, because its position may differ between revisions. */
function findAgain(stages: JsonObject[], pointer: string, excerpt: string | null): string | null {
  if (!pointer.startsWith(`${BODY}/`)) return pointer;
  for (const document of stages) {
    if (excerptOf(valueAt(document, pointer) ?? null) === excerpt) return pointer;
    const index = asList(valueAt(document, BODY)).findIndex((block) => excerptOf(block) === excerpt);
    if (index >= 0) return `${BODY}/${index}`;
  }
  return null;
}

export async function listComments(id: number): Promise<Comment[]> {
  const revisions = await revisionsOf(await findDocument(id));
  const rows = await db().comment.findMany({
    where: { documentId: { in: revisions.map((revision) => revision.id) }, removedAt: null },
    orderBy: { id: "asc" },
  });
  const stages = rows.some((row) => row.pointer && row.documentId !== id) ? await stagesOfDocument(id) : [];
  return rows.map(({ documentId, pointer, createdAt, removedAt: _removedAt, ...comment }) => ({
    ...comment,
    createdAt: createdAt.toISOString(),
    path: pointer === null || documentId === id ? pointer : findAgain(stages, pointer, comment.excerpt),
    otherRevision: documentId !== id,
  }));
}
