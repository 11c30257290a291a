import type { BatchStatus } from "@/lib/api/batches";
import { OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { FROZEN, SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";

/** An article can be excluded at any time, even after it was signed or pushed. */
export const NOT_WITHDRAWN: readonly BatchStatus[] = [...OPEN, "approved", "pushing", "pushed", "failed"];

/** A condition on `document d`: it takes no decision but an exclusion, or the lifting of an objection. */
export const CLOSED = Prisma.sql`(${FROZEN} OR d.batch_id IN (SELECT id FROM batch WHERE failure IS NOT NULL))`;

/** For `document d`: why the objection that stands on it cannot be lifted, or null. */
export const WHY_NOT_LIFTED = Prisma.sql`CASE
  WHEN d.twin_id IS NOT NULL AND d.key IN (
    SELECT other_key FROM identity_answer a
    WHERE a.verdict = 'replaces' AND a.key = (SELECT key FROM document WHERE id = d.twin_id))
    THEN 'Another id has taken this article’s place, so Graf.ly would get it twice.'
  WHEN ${FROZEN} AND NOT ${SIGNED}
    THEN 'Its batch was signed without it. A lead must reopen the batch first.'
  END`;

/**
 * A condition on `document d`: its id is excluded in favour of another id of the same article. That exclusion is no
 * objection to the article, so a person who then objects to this record means the article.
 */
export const SET_ASIDE = Prisma.sql`(d.state = 'excluded' AND d.rival_id IS NULL AND coalesce((
  SELECT (SELECT key FROM document WHERE id = m.rival_id) <> (SELECT key FROM document WHERE id = m.document_id)
  FROM decision m WHERE m.id = d.decision_id), false))`;
