import type { Rank } from "@/lib/server/archive/stored-checks/rank-documents";
import type { Bulk } from "@/lib/server/platform/db/bulk";

export type Inheritance = {
  decision_id: number | null;
  decision: string | null;
  decided_digest: string | null;
  decided_via: string | null;
  decided_by: string | null;
  assignee_id: string | null;
};

export const NO_INHERITANCE: Inheritance = {
  decision_id: null,
  decision: null,
  decided_digest: null,
  decided_via: null,
  decided_by: null,
  assignee_id: null,
};

/** The decision and assignee of each revision that these documents replace, by that revision's id. */
export async function loadInheritances(
  bulk: Bulk,
  documents: readonly Rank[],
): Promise<Map<number, Inheritance>> {
  const ids = documents.flatMap(({ previous }) => previous?.id ?? []);
  if (ids.length === 0) return new Map();
  const rows = await bulk.$queryRaw<({ id: number } & Inheritance)[]>`
    SELECT id, decision_id, decision, decided_digest, decided_via, decided_by, assignee_id
    FROM document WHERE id = ANY(${ids}::int[]) ORDER BY id FOR UPDATE`;
  return new Map(rows.map(({ id, ...inheritance }) => [id, inheritance]));
}
