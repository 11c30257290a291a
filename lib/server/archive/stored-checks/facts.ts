import type { Json } from "@/lib/core/format/json";
import type { Facts } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { lockChecking } from "./lock";
import { queueRecheck } from "./queue-recheck";
import { StoredJson } from "./stored-json";

/** By document. Most documents have none. */
export async function loadFacts(tx: Sql, ids: readonly number[]): Promise<Map<number, Facts>> {
  const rows = await tx.$queryRaw<{ id: number; topic: string; json: string }[]>`
    SELECT document_id AS id, topic, json FROM document_fact WHERE document_id = ANY(${ids}::int[])`;
  const facts = new Map<number, Facts>();
  for (const { id, topic, json } of rows)
    facts.set(id, { ...facts.get(id), [topic]: parseStored(StoredJson, json) });
  return facts;
}

/**
 * Stores what a step has learnt about a page of documents; `null` removes a fact. The documents whose fact
 * differs are checked again, and their number is returned.
 */
export async function setFacts(
  tx: Sql,
  topic: string,
  facts: ReadonlyMap<number, Json | null>,
  reason: string,
): Promise<number> {
  if (facts.size === 0) return 0;
  await lockChecking(tx);
  const texts = Array.from(facts.values(), (fact) => (fact === null ? null : JSON.stringify(fact)));
  const changed = await tx.$queryRaw<{ id: number }[]>`
    WITH given AS (SELECT * FROM unnest(${[...facts.keys()]}::int[], ${texts}::text[]) AS g (id, json)),
    removed AS (
      DELETE FROM document_fact
      WHERE topic = ${topic} AND document_id = ANY(ARRAY(SELECT id FROM given WHERE json IS NULL))
      RETURNING document_id AS id
    ), written AS (
      INSERT INTO document_fact (document_id, topic, json)
      SELECT id, ${topic}, json FROM given WHERE json IS NOT NULL
      ON CONFLICT (document_id, topic) DO UPDATE SET json = excluded.json WHERE document_fact.json <> excluded.json
      RETURNING document_id AS id
    )
    SELECT id FROM removed UNION ALL SELECT id FROM written`;
  if (changed.length > 0) await queueRecheck(tx, { documentIds: changed.map(({ id }) => id) }, reason);
  return changed.length;
}
