import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Prisma } from "@/lib/server/platform/db/client";

/** A condition on `document d`: it awaits a decision. The index `document_waiting` has the same condition. */
export const WAITING = Prisma.sql`d.state = 'pending' AND d.kind = 'article' AND ${LIVE}`;
