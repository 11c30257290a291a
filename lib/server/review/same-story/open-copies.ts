import { SAME_STORY } from "@/lib/core/rules/repeats/same-story";
import { COPIES } from "@/lib/server/archive/repeats/mark-copies";
import { Prisma } from "@/lib/server/platform/db/client";
import { FIXABLE } from "@/lib/server/archive/fixes/plan-fix";

/**
 * A query for the copies that are not excluded, of the stories that still have several and that nobody chose to
 * keep whole. It adds `signed` to the columns of `COPIES`.
 */
export function openCopies(batchId: string | undefined): Prisma.Sql {
  return Prisma.sql`
    SELECT * FROM (
      SELECT copy.*, count(*) OVER story AS sent,
        NOT (SELECT ${FIXABLE} FROM (SELECT copy.id AS document_id, copy.batch_id) f) AS signed,
        bool_or(${batchId === undefined} OR batch_id = ${batchId ?? ""}) OVER story AS wanted,
        bool_or(EXISTS (SELECT FROM finding WHERE document_id = copy.id AND cause = ${SAME_STORY})) OVER story AS asked
      FROM (${COPIES}) copy WHERE state <> 'excluded' WINDOW story AS (PARTITION BY story)
    ) copy WHERE sent > 1 AND wanted AND asked`;
}
