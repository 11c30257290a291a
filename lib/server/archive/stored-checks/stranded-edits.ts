import { z } from "zod";
import { StrandedPassage } from "@/lib/api/revisions";
import type { Identity } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

export interface StoredStranded {
  documentId: number;
  fixId: number;
  passages: StrandedPassage[];
  kept: boolean;
  seenBy: string | null;
  /** Of the edit. */
  actorName: string;
}

const Passages = z.array(StrandedPassage);

/** The edits that could not follow their text into these documents, unless they have been undone. */
export async function loadStranded(tx: Sql, documentIds: readonly number[]): Promise<StoredStranded[]> {
  const rows = await tx.$queryRaw<(Omit<StoredStranded, "passages"> & { passages: string })[]>`
    SELECT s.document_id AS "documentId", s.fix_id AS "fixId", s.passages, s.kept, s.seen_by AS "seenBy",
      f.actor_name AS "actorName"
    FROM stranded_edit s JOIN fix f ON f.id = s.fix_id
    WHERE s.document_id = ANY(${documentIds}::int[]) AND f.undone_at IS NULL ORDER BY s.fix_id`;
  return rows.map((row) => ({ ...row, passages: parseStored(Passages, row.passages) }));
}

/** Tells the rules of an edit that nobody has seen yet. */
export function noteStranded(identity: Identity | undefined, edit: StoredStranded): void {
  if (!identity || edit.seenBy !== null) return;
  (identity.strandedEdits ??= []).push({ path: edit.passages[0]?.path ?? null, actorName: edit.actorName });
}
