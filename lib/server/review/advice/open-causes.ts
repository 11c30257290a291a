import type { Cause } from "@/lib/api/causes";
import { advisedResolution } from "@/lib/core/advice/advised-resolution";
import { policyFor } from "@/lib/core/model/policy";
import type { Resolution } from "@/lib/core/model/types";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import type { Tx } from "@/lib/server/platform/db/client";
import { listCauses } from "@/lib/server/review/causes/list-causes";

export interface AdvisedCause extends Cause {
  /** For a gap that is open in one of the batches. */
  advised?: Resolution;
}

/** The unsettled causes of these batches, added together. */
export async function openCauses(tx: Tx, batchIds: string[]): Promise<AdvisedCause[]> {
  const policy = await readPolicy(tx);
  const causes = new Map<string, AdvisedCause>();
  for (const batchId of batchIds) {
    for (const cause of await listCauses(batchId, tx)) {
      if (cause.resolution) continue;
      const sum = causes.get(cause.key);
      if (sum) for (const count of ["documents", "excluded", "findings"] as const) sum[count] += cause[count];
      else {
        const advised = advisedResolution(
          { cause: cause.key, level: cause.level },
          policyFor(policy, batchId),
        );
        causes.set(cause.key, { ...cause, advised });
      }
    }
  }
  return [...causes.values()];
}
