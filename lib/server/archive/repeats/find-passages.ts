import { stagesOf } from "@/lib/core/check/stages";
import { fingerprintOf } from "@/lib/core/rules/repeats/fingerprint";
import { cueOf, MOST_REPEATED_PASSAGES, repeatsNeeded } from "@/lib/core/rules/repeats/thresholds";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import { SAME_STORY } from "@/lib/core/rules/repeats/same-story";
import { SWEEP } from "./queue-sweep";

/** In a batch larger than this, a passage that stands only once is not looked for in the rest of the archive. */
const SMALL_BATCH = 500;
/** One sweep adds no more than this, so that the first batch leaves room for what later ones bring. */
const MOST_AT_ONCE = 40;

/** The fingerprints `p` of the current articles `d`, without the copies of a story. */
const STORIES = Prisma.sql`fingerprint p JOIN document d ON d.id = p.document_id AND d.standing = 'current'
  AND NOT EXISTS (SELECT FROM document_fact WHERE document_id = p.document_id AND topic = ${SAME_STORY})`;

/** Postgres does the counting, and spills to disk if it must. */
async function countPassages(batchId: string, known: string[]): Promise<{ hash: string; id: number }[]> {
  const [{ all, own }] = await db().$queryRaw<[{ all: number; own: number }]>`
    SELECT coalesce(sum(documents), 0)::int AS "all",
      coalesce(sum(documents) FILTER (WHERE batch_id = ${batchId}), 0)::int AS own
    FROM state_tally WHERE kind = 'article' AND standing = 'current'`;
  return db().$queryRaw`
    WITH candidate AS MATERIALIZED (
      SELECT hash FROM ${STORIES}, unnest(p.passages) hash WHERE d.batch_id = ${batchId}
      GROUP BY hash HAVING count(*) >= ${own > SMALL_BATCH ? 2 : 1} AND hash <> ALL(${known}::text[]::bigint[])
    )
    SELECT hash::text, max(id) AS id FROM (SELECT unnest(p.passages) AS hash, d.id FROM ${STORIES}) p
    WHERE hash IN (SELECT hash FROM candidate) GROUP BY p.hash HAVING count(*) >= ${repeatsNeeded(all)}
    ORDER BY count(*) DESC, p.hash LIMIT ${Math.min(MOST_AT_ONCE, MOST_REPEATED_PASSAGES - known.length)}`;
}

/**
 * Adds to the policy the passages of this batch that many articles repeat. From then on the rule finds them by
 * itself, so a later batch shows them as it is read, and a saved fix can remove them.
 */
export async function findRepeatedPassages(batchId: string): Promise<void> {
  const known = Object.keys((await readPolicy(db())).repeatedPassages);
  if (known.length >= MOST_REPEATED_PASSAGES) return;
  const cues: Record<string, string> = {};
  for (const { hash, id } of await countPassages(batchId, known)) {
    const [source] = await loadSources(db(), [id]);
    const text =
      source && fingerprintOf(stagesOf(source.record, source.changes).fixed).passages.get(Number(hash));
    cues[hash] = cueOf(text ?? "");
  }
  if (Object.keys(cues).length === 0) return;
  await transaction(async (tx) => {
    await updatePolicy(tx, (policy) => ({
      ...policy,
      repeatedPassages: { ...policy.repeatedPassages, ...cues },
    }));
    // A batch that is being read has no fingerprints yet.
    const where = Prisma.sql`d.standing <> 'superseded' AND d.id IN (
      SELECT document_id FROM fingerprint WHERE passages && ${Object.keys(cues)}::text[]::bigint[]
      UNION ALL
      SELECT id FROM document WHERE batch_id = ANY(ARRAY(
        SELECT id FROM batch b WHERE id <> ${batchId} AND (status = 'ingesting' OR EXISTS (
          SELECT FROM pending_work WHERE batch_id = b.id AND topic = ${SWEEP.name})))))`;
    await queueRecheck(tx, { where }, "Galley found a passage that many articles repeat");
  });
}
