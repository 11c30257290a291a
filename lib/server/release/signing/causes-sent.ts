import type { Statement } from "@/lib/api/signing";
import { listCauses } from "@/lib/server/review/causes/list-causes";
import type { Tx } from "@/lib/server/platform/db/client";

/** The gaps and warnings in those of a batch's documents that are not excluded. */
export async function causesSent(
  tx: Tx,
  batchId: string,
): Promise<Pick<Statement, "openGaps" | "settledGaps" | "warnings">> {
  const causes = (await listCauses(batchId, tx))
    .filter((cause) => cause.documents > cause.excluded)
    .map(({ key, title, level, resolution, ...reach }) => ({
      level,
      resolution,
      count: { cause: key, title, documents: reach.documents - reach.excluded },
    }));
  const unsettled = (wanted: string): Statement["warnings"] =>
    causes.flatMap(({ level, resolution, count }) => (level === wanted && !resolution ? [count] : []));
  return {
    openGaps: unsettled("gap"),
    settledGaps: causes.flatMap(({ resolution, count }) => (resolution ? [{ ...count, resolution }] : [])),
    warnings: unsettled("warning"),
  };
}
