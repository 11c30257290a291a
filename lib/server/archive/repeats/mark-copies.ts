import { SAME_STORY } from "@/lib/core/rules/repeats/same-story";
import { setFacts } from "@/lib/server/archive/stored-checks/facts";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";

const READ_AT_ONCE = 200_000;
const PAGE = 5000;

/**
 * A query for every current copy of a story that has several: its `id`, `key`, `batch_id`, `state` and `story`,
 * and its `arrival`, which a corrected export does not change.
 */
export const COPIES = Prisma.sql`
  SELECT * FROM (
    SELECT d.id, d.key, d.batch_id, d.state, p.story, count(*) OVER (PARTITION BY p.story) AS copies,
      (SELECT min(id) FROM document WHERE key = d.key) AS arrival
    FROM fingerprint p JOIN document d ON d.id = p.document_id AND d.standing = 'current'
    WHERE p.story IN (SELECT story FROM fingerprint GROUP BY story HAVING count(*) > 1)
  ) twins WHERE copies > 1`;

/** Points every copy of a story at the first one that is not excluded, and clears the marks that no longer hold. */
export async function markCopies(): Promise<void> {
  for (let full = true; full;) {
    const rows = await db().$queryRaw<{ id: number; first: string | null }[]>`
      WITH wanted AS (
        SELECT * FROM (
          SELECT id, key, first_value(key) OVER (PARTITION BY story ORDER BY state = 'excluded', arrival) AS first
          FROM (${COPIES}) copy) ranked
        WHERE key <> first
      ), stored AS (
        SELECT document_id AS id, json::json #>> '{}' AS first FROM document_fact WHERE topic = ${SAME_STORY}
      )
      SELECT id, wanted.first FROM wanted FULL JOIN stored USING (id)
      WHERE wanted.first IS DISTINCT FROM stored.first COLLATE "C" ORDER BY id LIMIT ${READ_AT_ONCE}`;
    let changed = 0;
    for (const page of pagesOf(rows, PAGE)) {
      const facts = new Map(page.map(({ id, first }) => [id, first]));
      changed += await transaction((tx) =>
        setFacts(tx, SAME_STORY, facts, "Galley compared it with the other articles"),
      );
    }
    full = rows.length === READ_AT_ONCE && changed > 0;
  }
}
