import { setImmediate as breathe } from "node:timers/promises";
import type { Analysis, Change, Policy } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { analyseSource, loadChanges, loadSources } from "./load-sources";
import type { Located } from "./rank-documents";
import { policyFor } from "@/lib/core/model/policy";

/** An analysis with the changes and the policy that it was made from, to tell later whether it still holds. */
export interface Analysed extends Located {
  changes: Change[];
  policy: Policy;
  analysis: Analysis;
}

/** Small, so that a parsed source is dropped while it is still cheap to collect. */
const LOAD = 100;

/** The readable documents among `ids`. It pauses often, so that the process can serve other queries. */
export async function analyseStored(tx: Sql, ids: readonly number[], policy: Policy): Promise<Analysed[]> {
  const analysed: Analysed[] = [];
  for (const page of pagesOf(ids, LOAD)) {
    for (const { id, batchId, file, line, record, changes } of await loadSources(tx, page)) {
      const analysis = analyseSource(record, changes, policyFor(policy, batchId));
      if (analysed.push({ id, batchId, file, line, changes, policy, analysis }) % 10 === 0) await breathe();
    }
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
