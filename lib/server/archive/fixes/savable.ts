import { Prisma } from "@/lib/server/platform/db/client";
import { SAFE } from "./plan-fix";
import { REPLACE } from "./replace-task";

/**
 * A condition on `fix f`: it can be saved for later batches. An edit cannot, as it belongs to one article.
 * For a replacement, this is `canBeSaved`.
 */
export const SAVABLE = Prisma.sql`CASE WHEN f.kind = ${REPLACE}
  THEN NOT jsonb_exists_any(f.answer::jsonb -> 'filter', ARRAY['q', 'state', 'assignee', 'queue', 'request', 'comments', 'sample'])
  ELSE f.cause IS NOT NULL OR f.kind = ${SAFE} END`;
