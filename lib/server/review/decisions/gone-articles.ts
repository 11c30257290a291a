import type { Parsed, Reply } from "@/lib/api/endpoint";
import type * as api from "@/lib/api/revisions";
import type { Actor } from "@/lib/api/roles";
import { findBatch, lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { documentRows } from "@/lib/server/archive/documents/document-rows";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { NOT_WITHDRAWN } from "./decidable";
import { recordDecisions } from "./record-decisions";

const PAGE = 50;
/** Until a batch has been read to its end, nobody can say what it lacks. */
const READ = NOT_WITHDRAWN.filter((status) => status !== "ingesting");

/** The current revision of each article of the replaced batch that this batch has under no id. */
function goneSql({ id, replacesId, failure }: Batch): Prisma.Sql {
  if (failure !== null)
    throw new Refusal("conflict", "The upload could not be read, so it replaces nothing.");
  return Prisma.sql`
    SELECT d.id, d.key, d.batch_id, CASE
      WHEN d.state = 'excluded' THEN 'excluded'
      WHEN EXISTS (SELECT FROM kept_article k WHERE k.batch_id = ${id} AND k.key = d.key) THEN 'kept'
      ELSE 'undecided' END AS fate
    FROM document d
    WHERE d.standing = 'current' AND d.kind = 'article'
      AND d.id < (SELECT min(first_id) FROM batch_id_range WHERE batch_id = ${id})
      AND d.key IN (SELECT key FROM document WHERE batch_id = ${replacesId}::text)
      AND NOT EXISTS (
        SELECT FROM document own WHERE own.batch_id = ${id} AND own.key = d.key AND own.kind = 'article')
      AND NOT EXISTS (
        SELECT FROM document own JOIN document twin ON twin.id = own.twin_id
        WHERE own.batch_id = ${id} AND twin.key = d.key)
      AND NOT EXISTS (SELECT FROM document own WHERE own.id = d.twin_id AND own.batch_id = ${id})`;
}

export async function listGoneArticles(
  batchId: string,
  after = 0,
): Promise<Reply<typeof api.listGoneArticles>> {
  const batch = await findBatch(db(), batchId, READ);
  type Found = { ids: number[]; undecided: number; kept: number; excluded: number };
  const [{ ids, ...counts }] = await db().$queryRaw<[Found]>`
    WITH gone AS (${goneSql(batch)})
    SELECT ARRAY(SELECT id FROM gone WHERE fate = 'undecided' AND id > ${after} ORDER BY id LIMIT ${PAGE + 1}) AS ids,
      count(*) FILTER (WHERE fate = 'undecided')::int AS undecided, count(*) FILTER (WHERE fate = 'kept')::int AS kept,
      count(*) FILTER (WHERE fate = 'excluded')::int AS excluded
    FROM gone`;
  const documents = await documentRows(ids.slice(0, PAGE));
  return { documents, next: ids.length > PAGE ? (ids[PAGE - 1] ?? null) : null, ...counts };
}

/**
 * The articles that a later export lacks and that nobody has kept or excluded. They concern two sign-offs: that of the
 * later export, and that of the batch which would still send them.
 */
export async function undecidedGone(batch: Batch): Promise<api.UndecidedGone[]> {
  const laterExports = await db().batch.findMany({
    where: {
      replacesId: { not: null },
      failure: null,
      status: { in: READ },
      createdAt: { gte: batch.createdAt },
    },
    orderBy: { createdAt: "asc" },
  });
  const found = [];
  for (const later of laterExports) {
    const [{ articles }] = await db().$queryRaw<[{ articles: number }]>`
      SELECT count(*)::int AS articles FROM (${goneSql(later)}) gone
      WHERE fate = 'undecided' AND (${later.id === batch.id}::boolean OR batch_id = ${batch.id})`;
    if (articles > 0) found.push({ batchId: later.id, batchName: later.name, articles });
  }
  return found;
}

/** To keep an article only takes it off the list. It is sent if it is approved in its own batch. */
export function decideGoneArticles(
  actor: Actor,
  batchId: string,
  { decision, documents }: Parsed<typeof api.decideGoneArticles>["body"],
): Promise<Reply<typeof api.decideGoneArticles>> {
  return transaction(async (tx) => {
    await lockChecking(tx);
    const batch = await lockBatch(tx, batchId, READ, "share");
    const chosen =
      documents === "undecided"
        ? Prisma.sql`fate = 'undecided'`
        : Prisma.sql`id = ANY(${documents}::int[]) AND fate NOT IN ('excluded', ${decision === "keep" ? "kept" : ""})`;
    const rows = await tx.$queryRaw<{ id: number; key: string }[]>`
      SELECT id, key FROM document WHERE id IN (SELECT id FROM (${goneSql(batch)}) gone WHERE ${chosen})
      ORDER BY id FOR UPDATE`;
    const comment = `It is gone from the export “${batch.name}”.`;
    for (const page of pagesOf(rows, 2500)) {
      if (decision === "exclude") {
        const ids = page.map(({ id }) => id);
        await recordDecisions(tx, actor, ids, { decision, comment, via: "bulk", copyOnly: true });
      } else {
        await tx.keptArticle.createMany({
          data: page.map(({ key }) => ({ batchId, key, actorName: actor.name })),
        });
      }
    }
    const summary = `${decision === "keep" ? "Kept" : "Excluded"} ${counted(rows.length, "article")} that “${batch.name}” lacks`;
    if (rows.length > 0) {
      await recordAudit(tx, actor, {
        action: `decision.${decision}`,
        summary,
        batchId,
        detail: { documents },
      });
      await queueTidy(tx);
    }
    return { decided: rows.length, message: `${summary}.` };
  });
}
