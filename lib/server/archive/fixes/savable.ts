import { Prisma } from "@/lib/server/platform/db/client";
import { SAFE } from "./plan-fix";

/** A condition on `fix f`: it can be saved for later batches. An edit cannot, as it belongs to one article. */
export const SAVABLE = Prisma.sql`(f.cause IS NOT NULL OR f.kind = ${SAFE})`;
