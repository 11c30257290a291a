import { writePlainly, type Sent } from "@/lib/core/check/analyse";
import { resolveReferences } from "@/lib/core/check/resolve-references";
import { policyFor } from "@/lib/core/model/policy";
import type { SharedObject } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { digestOf, withLookups } from "./link-all";
import { loadChecked } from "./load-checked";
import { eachSource } from "./load-sources";
import { readPolicy } from "./policy";
import { StoredSet } from "./stored-set";

export interface Outgoing {
  id: number;
  analysis: Sent;
  needs: SharedObject[];
  digest: string;
}

/**
 * What would be sent for these documents now, by id. One with an error is left out.
 * A document without a gap is first built without the rules, which are most of a check's work. If that gives
 * the digest of its stored check, it is the content that was checked. Any other is checked again in full.
 */
export async function loadOutgoing(tx: Sql, ids: readonly number[]): Promise<Map<number, Outgoing>> {
  const policy = await readPolicy(tx);
  const plain = await tx.$queryRaw<{ id: number; digest: string }[]>`
    SELECT id, digest FROM document
    WHERE id = ANY(${ids}::int[]) AND NOT blocked AND NOT causes @? '$.* ? (@[0] == "gap")'`;
  const stored = new Map(plain.map(({ id, digest }) => [id, digest]));
  const written = [];
  for await (const { id, batchId, record, changes } of eachSource(tx, [...stored.keys()]))
    written.push({ id, analysis: writePlainly(record, changes, policyFor(policy, batchId)) });

  const built = await withLookups(written, new StoredSet(tx), ({ id, analysis }, set) => {
    const { needs } = resolveReferences(analysis, id, set, policy);
    return { id, analysis, needs, digest: digestOf(analysis.body, needs) };
  });
  const outgoing = new Map<number, Outgoing>();
  for (const document of built)
    if (document.digest === stored.get(document.id)) outgoing.set(document.id, document);

  const others = ids.filter((id) => !outgoing.has(id));
  for (const { id, analysis, result, digest } of others.length
    ? (await loadChecked(others, tx)).checked
    : []) {
    if (result.findings.every(({ level }) => level !== "error"))
      outgoing.set(id, { id, analysis, needs: result.needs, digest });
  }
  return outgoing;
}
