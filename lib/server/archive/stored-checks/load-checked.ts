import type { SetLookup } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import type { Checked } from "./check-page";
import { linkAll } from "./link-all";
import { analyseSource, loadSources, type StoredSource } from "./load-sources";
import { readPolicy } from "./policy";
import { rankDocuments } from "./rank-documents";
import { StoredSet } from "./stored-set";
import { policyFor } from "@/lib/core/model/policy";

export type CheckedDocument = StoredSource & Checked;

/**
 * Checks stored documents as they are now, and writes nothing. Unreadable records are left out.
 * `set` answers for whatever their checks looked up.
 */
export async function loadChecked(
  documentIds: readonly number[],
  tx: Sql = db(),
): Promise<{ checked: CheckedDocument[]; set: SetLookup }> {
  const policy = await readPolicy(tx);
  const sources = await loadSources(tx, documentIds);
  const { ranked } = await rankDocuments(
    tx,
    sources.map((source) =>
      Object.assign(source, {
        analysis: analyseSource(source.record, source.changes, policyFor(policy, source.batchId)),
      }),
    ),
  );
  const set = new StoredSet(tx);
  return { checked: await linkAll(ranked, set, policy), set: set.watch() };
}
