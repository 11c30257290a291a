import { coverFeatures, type Candidate } from "@/lib/core/sampling/cover-features";
import type { Tx } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";

function layoutTitle(feature: string): string {
  const type = feature.slice(feature.indexOf(":") + 1);
  return feature.startsWith("hero:") ? `Hero: ${type}` : `In the text: ${type}`;
}

/**
 * Chooses a few articles that together show every layout and warning cause of the batch. Among equal articles
 * it prefers one that is not blocked, and then one that is already in the random sample.
 */
export async function chooseCover(tx: Tx, batchId: string, randomIds: number[]): Promise<Candidate[]> {
  const kinds = await tx.$queryRaw<{ id: number; layout: string; warnings: string[] }[]>`
    WITH articles AS (
      SELECT d.id, d.layout, d.blocked, d.id <> ALL(${randomIds}::int[]) AS extra,
        ARRAY(SELECT c.key FROM jsonb_each(d.causes) c WHERE c.value->>0 = 'warning') AS warnings
      FROM document d WHERE d.batch_id = ${batchId} AND d.kind = 'article' AND ${LIVE} AND d.state <> 'excluded'
    )
    SELECT id, layout, warnings FROM (
      SELECT DISTINCT ON (layout, warnings) * FROM articles ORDER BY layout, warnings, blocked, extra, id
    ) kinds ORDER BY blocked, extra, id`;
  const cover = coverFeatures(
    kinds.map(({ id, layout, warnings }) => ({
      id,
      features: [...(layout ? layout.split(/ (?=hero:|block:)/) : []), ...warnings],
    })),
  );
  const causes = await tx.cause.findMany({
    where: { key: { in: cover.flatMap(({ features }) => features) } },
  });
  const titles = new Map(causes.map(({ key, title }) => [key, title]));
  return cover.map(({ id, features }) => ({
    id,
    features: features.map((key) => titles.get(key) ?? layoutTitle(key)),
  }));
}
