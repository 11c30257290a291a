import type { Statement } from "@/lib/api/signing";
import { listCauses } from "@/lib/server/review/causes/list-causes";
import type { Tx } from "@/lib/server/platform/db/client";
import { isWholeBatch, type SigningScope } from "./signing-scope";

async function documentsByCause(tx: Tx, { documents }: SigningScope): Promise<Map<string, number>> {
  const rows = await tx.$queryRaw<{ cause: string; documents: number }[]>`
    SELECT cause, count(*)::int AS documents FROM document d, jsonb_object_keys(d.causes) cause
    WHERE d.causes <> '{}' AND ${documents} GROUP BY 1`;
  return new Map(rows.map(({ cause, documents }) => [cause, documents]));
}

/** The gaps and warnings in a part's documents or, for a whole batch, in all that are not excluded. */
export async function causesSent(
  tx: Tx,
  scope: SigningScope,
): Promise<Pick<Statement, "openGaps" | "settledGaps" | "warnings">> {
  const inPart = isWholeBatch(scope) ? null : await documentsByCause(tx, scope);
  const causes = (await listCauses(scope.batchId, tx))
    .map(({ key, title, level, resolution, ...reach }) => ({
      level,
      resolution,
      count: {
        cause: key,
        title,
        documents: inPart ? (inPart.get(key) ?? 0) : reach.documents - reach.excluded,
      },
    }))
    .filter(({ count }) => count.documents > 0);
  const unsettled = (wanted: string): Statement["warnings"] =>
    causes.flatMap(({ level, resolution, count }) => (level === wanted && !resolution ? [count] : []));
  return {
    openGaps: unsettled("gap"),
    settledGaps: causes.flatMap(({ resolution, count }) => (resolution ? [{ ...count, resolution }] : [])),
    warnings: unsettled("warning"),
  };
}
