import type { Analysis, Change, Policy } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { analyseSource, eachSource, loadChanges } from "./load-sources";
import type { Located } from "./rank-documents";
import { policyFor } from "@/lib/core/model/policy";

/** An analysis with the changes and the policy that it was made from, to tell later whether it still holds. */
export interface Analysed extends Located {
  changes: Change[];
  policy: Policy;
  analysis: Analysis;
}

/** The readable documents among `ids`. */
export async function analyseStored(tx: Sql, ids: readonly number[], policy: Policy): Promise<Analysed[]> {
  const analysed: Analysed[] = [];
  for await (const { id, batchId, file, line, record, changes } of eachSource(tx, ids)) {
    const analysis = analyseSource(record, changes, policyFor(policy, batchId));
    analysed.push({ id, batchId, file, line, changes, policy, analysis });
  }
  return analysed;
}

/** As `analyseStored`, in id order, but keeps each earlier analysis whose changes and policy still hold. */
export async function refreshAnalyses(
  tx: Sql,
  ids: readonly number[],
  policy: Policy,
  earlier: readonly Analysed[],
): Promise<Analysed[]> {
  const changes = earlier.length > 0 ? await loadChanges(tx, ids) : undefined;
  const kept = earlier.filter(
    (old) => old.policy === policy && JSON.stringify(old.changes) === JSON.stringify(changes?.get(old.id)),
  );
  const keptIds = new Set(kept.map(({ id }) => id));
  const outdated = ids.filter((id) => !keptIds.has(id));
  return kept.concat(await analyseStored(tx, outdated, policy)).sort((a, b) => a.id - b.id);
}
