import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { Prisma } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import type { JobType } from "@/lib/server/platform/jobs/job";
import { lockChecking } from "./lock";
import { invite } from "@/lib/server/platform/jobs/shared-work";

export const RECHECK: JobType<object> = { name: "recheck", payload: z.object({}) };

export type RecheckScope =
  | { cause: string }
  | { keys: readonly string[] }
  | { documentIds: readonly number[] }
  | { batchId: string }
  /** A condition on `document d`. */
  | { where: Prisma.Sql }
  | "all";

function conditionOf(scope: RecheckScope): Prisma.Sql {
  if (scope === "all") return Prisma.sql`d.standing <> 'superseded'`;
  if ("where" in scope) return scope.where;
  if ("batchId" in scope) return Prisma.sql`d.batch_id = ${scope.batchId}`;
  if ("documentIds" in scope) return Prisma.sql`d.id = ANY(${scope.documentIds}::int[])`;
  if ("cause" in scope) {
    return Prisma.sql`d.id IN (SELECT document_id FROM finding WHERE cause = ${scope.cause})`;
  }
  return Prisma.sql`d.id IN (SELECT document_id FROM usage WHERE key = ANY(${scope.keys}::text[]))`;
}

export async function startRechecking(tx: Sql): Promise<void> {
  await invite(tx, RECHECK, {});
}

/**
 * Marks documents to be checked again, and returns how many were not marked already.
 * `reason` is what an editor is told if an approval lapses by it.
 */
export async function queueRecheck(tx: Sql, scope: RecheckScope, reason: string): Promise<number> {
  await lockChecking(tx);
  const queued = await tx.$executeRaw`
    INSERT INTO recheck (document_id, batch_id, reason)
    SELECT d.id, d.batch_id, ${storable(reason)} FROM document d
    WHERE d.kind <> 'unreadable' AND d.standing <> 'withdrawn' AND ${conditionOf(scope)}
    ON CONFLICT DO NOTHING`;
  if (queued > 0) await startRechecking(tx);
  return queued;
}
