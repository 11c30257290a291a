import type { decideMany as endpoint } from "@/lib/api/decisions";
import type { DocumentFilter, Via } from "@/lib/api/documents";
import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { articleKey } from "@/lib/core/format/keys";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { withActivity } from "@/lib/server/archive/batch-state/activity";
import { findBatch, lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { filterSql, LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { recordDecisions, STATE_AFTER, VERB, type NewDecision } from "./record-decisions";

export interface Request extends Omit<NewDecision, "via"> {
  via?: Via;
  articleIds?: string[];
  documentIds?: number[];
  filter?: DocumentFilter;
}

type Outcome = Reply<typeof endpoint>;

function selectionSql(actor: Actor, batch: string, request: Request): Promise<Prisma.Sql> | Prisma.Sql {
  const { articleIds, documentIds, filter } = request;
  if (articleIds) return Prisma.sql`d.key = ANY(${articleIds.map(articleKey)}::text[])`;
  if (documentIds) return Prisma.sql`d.id = ANY(${documentIds}::int[])`;
  return filterSql({ ...filter, batch }, actor);
}

async function unknownAmong(batchId: string, articleIds: string[] = []): Promise<string[]> {
  if (articleIds.length === 0) return [];
  const known = await db().$queryRaw<{ key: string }[]>`
    SELECT key FROM document d
    WHERE batch_id = ${batchId} AND key = ANY(${articleIds.map(articleKey)}::text[]) AND ${LIVE}`;
  const keys = new Set(known.map(({ key }) => key));
  return articleIds.filter((id) => !keys.has(articleKey(id)));
}

function describe({ decision }: Request, { decided, skipped, unknownIds }: Omit<Outcome, "message">): string {
  return [
    `${VERB[decision]} ${counted(decided, "article")}.`,
    skipped > 0 && `Skipped ${counted(skipped, "blocked article")}: an error must be fixed before approval.`,
    unknownIds.length > 0 && `${counted(unknownIds.length, "id")} matched no current article of this batch.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Decides on a whole selection or on none of it. Stubs can only be excluded. */
export async function decideMany(actor: Actor, batchId: string, request: Request): Promise<Outcome> {
  const { decision, comment, via = "bulk" } = request;
  // A filter is refused while the upload is still being read, because it would silently miss the unread
  // articles.
  const allowed = request.filter ? (["in_review"] as const) : OPEN;
  await findBatch(db(), batchId, allowed);
  if (request.filter && !(await awaitRechecks(batchId))) {
    throw new Refusal("conflict", "The batch is still being checked again. Try once that has finished.");
  }
  const selection = await selectionSql(actor, batchId, request);
  const unknownIds = await unknownAmong(batchId, request.articleIds);

  return withActivity(batchId, "Recording decisions", (report) =>
    transaction(async (tx) => {
      await lockBatch(tx, batchId, allowed, "share");
      const rows = await tx.$queryRaw<{ id: number; state: string; blocked: boolean }[]>`
        SELECT d.id, d.state, d.blocked FROM document d
        WHERE d.batch_id = ${batchId} AND ${selection} AND ${LIVE}
          AND (d.kind = 'article' OR (d.kind = 'stub' AND ${decision === "exclude"}))
        ORDER BY d.id FOR UPDATE OF d`;
      const eligible = rows.filter(({ blocked }) => !(blocked && decision === "approve"));
      const ids = eligible.flatMap(({ id, state }) => (state === STATE_AFTER[decision] ? [] : [id]));

      let done = 0;
      for (const page of pagesOf(ids, 2500)) {
        report(done, ids.length);
        await recordDecisions(tx, actor, page, { decision, comment, via });
        done += page.length;
      }
      const counts = {
        decided: ids.length,
        unchanged: eligible.length - ids.length,
        skipped: rows.length - eligible.length,
        unknownIds,
      };
      if (ids.length > 0) {
        await recordAudit(tx, actor, {
          action: `decision.${decision}`,
          summary: `${VERB[decision]} ${counted(ids.length, "article")} ${via === "sample" ? "by sample" : "in bulk"}`,
          batchId,
          detail: { filter: request.filter, comment, skipped: counts.skipped },
        });
        await queueTidy(tx);
      }
      return { ...counts, message: describe(request, counts) };
    }),
  );
}
