import type { Comparison } from "@/lib/api/batches";
import { db } from "@/lib/server/platform/db/client";

type Trend = "fixed" | "cameBack" | "appeared";

/** How a batch differs from the documents that it replaces; `null` when it replaces none. */
export async function compareRevisions(batchId: string): Promise<Comparison | null> {
  const novelties = await db().stateTally.groupBy({
    by: ["novelty"],
    where: { batchId, kind: { not: "unreadable" } },
    _sum: { documents: true },
  });
  const count = (novelty: string): number =>
    novelties.find((n) => n.novelty === novelty)?._sum.documents ?? 0;
  if (count("changed") + count("unchanged") === 0) return null;

  // A document "has" a cause that it shows, or that only a fix made in Galley hides.
  const rows = await db().$queryRaw<{ trend: Trend; cause: string; title: string; documents: number }[]>`
    WITH pair AS (
      SELECT d.id, d.key, d.previous_id FROM document d JOIN document p ON p.id = d.previous_id
      WHERE d.batch_id = ${batchId} AND (d.novelty = 'changed' OR d.causes <> p.causes)
    ), has AS (
      SELECT pair.id, c.cause, bool_or(r.id = pair.id) AS now, bool_or(r.id = pair.id AND c.shown) AS shown,
        bool_or(r.id = pair.previous_id) AS before, bool_or(r.id = pair.previous_id AND c.shown) AS shown_before,
        bool_or(r.id < pair.id) AS ever
      FROM pair JOIN document r ON r.key = pair.key AND r.id <= pair.id AND r.standing <> 'withdrawn',
        LATERAL (
          SELECT key AS cause, true AS shown FROM jsonb_each(r.causes) WHERE value->>0 <> 'note'
          UNION ALL
          SELECT change.cause, false FROM change JOIN fix ON fix.id = change.fix_id
          WHERE change.document_id = r.id AND change.cause IS NOT NULL AND fix.undone_at IS NULL
        ) c
      GROUP BY 1, 2
    )
    SELECT CASE WHEN NOT now THEN 'fixed' WHEN ever THEN 'cameBack' ELSE 'appeared' END AS trend,
      has.cause, cause.title, count(*)::int AS documents
    FROM has JOIN cause ON cause.key = has.cause
    WHERE (before AND NOT now) OR (shown AND NOT shown_before)
    GROUP BY 1, 2, 3 ORDER BY 4 DESC, 2`;
  const causes = (wanted: Trend) =>
    rows.filter(({ trend }) => trend === wanted).map(({ trend, ...row }) => row);
  return {
    new: count("new"),
    changed: count("changed"),
    unchanged: count("unchanged"),
    fixed: causes("fixed"),
    cameBack: causes("cameBack"),
    appeared: causes("appeared"),
  };
}
