import type { Target } from "@/lib/api/targets";
import { Assumptions } from "@/lib/grafly/assumptions";
import { Faults } from "@/lib/grafly/sandbox/faults";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Target as TargetRow } from "@/lib/server/platform/db/generated/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

export type { TargetRow };

/** The sandbox that every installation has. */
export const SANDBOX_ID = "sandbox";

/** Finds a target by its id or name. Without either, it gives the default target. */
export async function findTarget(tx: Tx, wanted?: string): Promise<TargetRow> {
  const text = wanted === undefined ? undefined : storable(wanted);
  const targets = await tx.target.findMany();
  const target =
    text === undefined
      ? targets.find(({ isDefault }) => isDefault)
      : (targets.find(({ id }) => id === text) ??
        targets.find(({ name }) => name.toLowerCase() === text.toLowerCase()));
  if (!target) throw new Refusal("not_found", `There is no target called “${text ?? "default"}”.`);
  return target;
}

/** A target as the API shows it, without its API key. */
export function presentTarget(row: TargetRow): Target {
  return {
    id: row.id,
    name: row.name,
    kind: row.kind,
    url: row.url,
    entityId: row.entityId,
    isDefault: row.isDefault,
    fromEnvironment: row.fromEnvironment,
    assumptions: parseStored(Assumptions, row.assumptions),
    faults: row.faults === null ? null : parseStored(Faults, row.faults),
    pace: { concurrency: row.concurrency, rate: row.rate },
    lookFirst: row.lookFirst,
    catalogueReadAt: row.catalogueReadAt?.toISOString() ?? null,
  };
}
