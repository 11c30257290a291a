import type { DocumentRow } from "@/lib/api/documents";
import { SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import type { Level } from "@/lib/core/model/types";
import { idOfKey } from "@/lib/core/format/keys";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import type { CauseEntry } from "@/lib/server/archive/stored-checks/result-rows";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { policyFor } from "@/lib/core/model/policy";
import { LIVE_COPIES } from "./live-sql";
import { STANDING_REQUEST } from "./request-sql";

type Selected = Omit<DocumentRow, "articleId" | "publishedAt" | "errors" | "warnings" | "gaps"> & {
  key: string | null;
  publishedAt: Date | null;
  causes: Record<string, CauseEntry>;
};

/** In id order. */
export async function documentRows(ids: readonly number[], tx: Sql = db()): Promise<DocumentRow[]> {
  const policy = await readPolicy(tx);
  const rows = await tx.$queryRaw<Selected[]>`
    SELECT d.id, d.batch_id AS "batchId", d.kind, d.key, d.legacy_id AS "legacyId", d.title,
      d.published_at AS "publishedAt", d.file, d.line, d.state, d.blocked, d.standing, d.novelty, d.digest, d.causes,
      CASE WHEN d.state <> 'pending' THEN d.decided_via END AS via,
      CASE WHEN d.lapsed THEN coalesce(d.change_reason, 'Its content changed') END AS "lapseReason",
      CASE WHEN d.kind = 'unreadable'
        THEN (SELECT left(text, 300) FROM source WHERE document_id = d.id) END AS excerpt,
      coalesce((
        SELECT string_agg((SELECT label FROM shared_object WHERE key = author.key), ', ' ORDER BY position)
        FROM unnest(d.byline) WITH ORDINALITY author (key, position)), '') AS byline,
      (SELECT json_build_object('id', id, 'name', name) FROM "user" WHERE id = d.assignee_id) AS assignee,
      ${STANDING_REQUEST} AS request, ${SIGNED} AS signed, ${LIVE_COPIES} AS live
    FROM document d WHERE d.id = ANY(${ids}::int[]) ORDER BY d.id`;

  return rows.map(({ key, publishedAt, causes, ...row }) => {
    const { resolutions } = policyFor(policy, row.batchId);
    const count = (wanted: Level): number =>
      Object.entries(causes)
        .filter(
          ([cause, [level]]) => level === wanted && !(level === "gap" && Object.hasOwn(resolutions, cause)),
        )
        .reduce((sum, [, [, findings]]) => sum + findings, 0);
    return {
      ...row,
      articleId: key === null ? null : idOfKey(key),
      publishedAt: publishedAt?.toISOString() ?? null,
      errors: count("error"),
      warnings: count("warning"),
      gaps: count("gap"),
    };
  });
}

export async function documentRow(id: number, tx: Sql = db()): Promise<DocumentRow> {
  const [row] = await documentRows([id], tx);
  if (!row) throw new Refusal("not_found", "There is no such article.");
  return row;
}
