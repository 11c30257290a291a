import { z } from "zod";
import { marksOf } from "@/lib/core/check/marks";
import { stagesOf } from "@/lib/core/check/stages";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import type { JobType } from "@/lib/server/platform/jobs/job";
import { loadSources, sourcePages } from "./load-sources";
import { lockChecking } from "./lock";
import { queueRecheck } from "./queue-recheck";
import { queueTidy } from "./tidy";

/** A migration queues it, for the documents that release 0.1.0 stored without marks. */
export const MARK_DOCUMENTS: JobType<object> = { name: "mark-documents", payload: z.object({}) };

const PAGE = 1000;

/** Those whose standing, decision or edits could depend on another record. */
const RELATED = Prisma.sql`d.standing <> 'superseded' AND (
  d.legacy_id IN (SELECT legacy_id FROM document GROUP BY 1 HAVING min(key) <> max(key))
  OR (d.kind = 'stub' AND d.previous_id IS NOT NULL)
  OR d.key IN (
    SELECT o.key FROM fix f JOIN change c ON c.fix_id = f.id JOIN document o ON o.id = c.document_id
    WHERE f.kind = 'edit' AND f.undone_at IS NULL))`;

function markPage(ids: number[]): Promise<void> {
  return bulkTransaction(async (bulk) => {
    const sources = await loadSources(bulk, ids);
    const rows = sources.map(({ id, record }) => ({ id, ...marksOf(stagesOf(record, []).upgraded) }));
    await lockChecking(bulk);
    await bulk.$executeRaw`SELECT FROM document WHERE id = ANY(${ids}::int[]) ORDER BY id FOR UPDATE`;
    await bulk.$executeRaw`
      UPDATE document d SET title_mark = v.title, text_mark = v.text, address_mark = v.address
      FROM json_to_recordset(${JSON.stringify(rows)}::json) AS v (id int, title text, text text, address text)
      WHERE d.id = v.id AND d.id = ANY(${ids}::int[])`;
  });
}

/** Works out the missing marks, and then has the documents checked that they could matter to. */
export async function markDocuments(signal: AbortSignal): Promise<void> {
  for (let after = 0; ;) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT id FROM document WHERE id > ${after} AND title_mark IS NULL AND kind <> 'unreadable'
      ORDER BY id LIMIT ${PAGE}`;
    const ids = rows.map(({ id }) => id);
    if (ids.length === 0) break;
    for await (const page of sourcePages(db(), ids, PAGE)) {
      signal.throwIfAborted();
      await markPage(page);
    }
    after = Math.max(...ids);
  }
  await bulkTransaction(async (bulk) => {
    await queueRecheck(bulk, { where: RELATED }, "Galley compared it with its other revisions");
    await queueTidy(bulk);
  });
}
