import type { SamplePick } from "@/lib/api/sampling";
import { db } from "@/lib/server/platform/db/client";
import type { SampleDraw } from "@/lib/server/platform/db/generated/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";

export interface Picks {
  /** The draw's random picks, and those of earlier draws that had a defect. */
  random: SamplePick[];
  cover: (SamplePick & { covers: string[] })[];
}

type Row = SamplePick & { purpose: string; current: boolean; covers: string[] };

/**
 * What happened to the articles that a batch's draws chose. Defects are read from the history, not from the
 * current state, so correcting and approving an article does not hide its defect. Decisions and fixes that
 * were undone do not count.
 */
export async function loadPicks(draw: SampleDraw): Promise<Picks> {
  const rows = await db().$queryRaw<Row[]>`
    WITH picks AS (
      SELECT p.purpose, p.document_id, bool_or(w.id = ${draw.id}) AS current,
        min(w.last_fix_id) AS last_fix_id, min(w.created_at) AS drawn_at,
        max(p.covers) FILTER (WHERE w.id = ${draw.id}) AS covers
      FROM sample_draw w JOIN sample_pick p ON p.draw_id = w.id
      WHERE w.batch_id = ${draw.batchId} AND (w.id = ${draw.id} OR p.purpose = 'random') GROUP BY 1, 2
    )
    SELECT p.purpose, p.current, coalesce(p.covers, '{}') AS covers, d.id AS "documentId", d.title, d.state, d.blocked,
      NOT ${LIVE} AS replaced, coalesce(history.read OR history.rejection IS NOT NULL, false) AS read,
      coalesce(history.rejection::text, (
        SELECT 'corrected' FROM audit a JOIN fix f ON f.id = substring(a.detail FROM '"fixId":([0-9]+)')::int
        WHERE a.document_id = d.id AND a.action IN ('fix.edit', 'fix.apply')
          AND f.id > p.last_fix_id AND f.undone_at IS NULL LIMIT 1)) AS defect
    FROM picks p JOIN document d ON d.id = p.document_id, LATERAL (
      SELECT bool_or(via = 'read' AND verdict <> 'pending' AND (created_at >= p.drawn_at OR digest = d.digest)) AS read,
        max(verdict) FILTER (WHERE verdict IN ('excluded', 'changes_requested')) AS rejection
      FROM decision WHERE document_id = d.id AND undone_at IS NULL
    ) history ORDER BY d.id`;

  const picks: Picks = { random: [], cover: [] };
  for (const { purpose, current, covers, ...pick } of rows) {
    if (purpose === "cover") picks.cover.push({ ...pick, covers });
    else if (current) picks.random.push(pick);
    // A defect from an earlier draw still counts. The article need not be read again.
    else if (pick.defect) picks.random.push({ ...pick, read: true });
  }
  return picks;
}
