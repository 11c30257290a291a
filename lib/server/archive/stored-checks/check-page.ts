import type { Analysis, Policy, Reference } from "@/lib/core/model/types";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { claimObjects, type Invalidation } from "./claim-objects";
import { linkAll, type Linked } from "./link-all";
import type { HeldObject } from "./load-objects";
import { queueRecheck, startRechecking } from "./queue-recheck";
import { SUPERSEDED_PRIORITY, type Located, type Rank, type Ranking } from "./rank-documents";
import { StoredSet } from "./stored-set";
import type { Sent } from "@/lib/core/check/analyse";

export type Checked = Located & { analysis: Analysis } & Rank & Linked;

/** What a document refers to in one role, in its own order. */
export const keysIn = ({ references }: Sent, wanted: Reference["role"]): string[] =>
  references.filter(({ role }) => role === wanted).flatMap(({ keys }) => keys);

export const embedsOf = (analysis: Sent): string[] => keysIn(analysis, "sub-article");

/** Stores the standings that other documents lost or regained, and returns the objects of those superseded. */
async function displace(bulk: Bulk, displaced: Ranking<unknown>["displaced"]): Promise<string[]> {
  if (displaced.length === 0) return [];
  const superseded = displaced.flatMap(({ id, standing }) => (standing === "superseded" ? [id] : []));
  const others = displaced.flatMap(({ id, standing }) => (standing === "superseded" ? [] : [id]));
  if (others.length) await queueRecheck(bulk, { documentIds: others }, "Another record with its id changed");
  await bulk.$executeRaw`
    UPDATE document SET standing = 'superseded'
    WHERE id IN (SELECT id FROM document WHERE id = ANY(${superseded}::int[]) ORDER BY id FOR UPDATE)`;
  const orphans = await bulk.$queryRaw<{ key: string }[]>`
    UPDATE shared_object SET priority = priority + ${SUPERSEDED_PRIORITY}::float8
    WHERE document_id = ANY(${superseded}::int[]) AND priority < ${SUPERSEDED_PRIORITY}::float8 RETURNING key`;
  return orphans.map(({ key }) => key);
}

/** Queues the live documents outside this page that looked up something which has changed. */
async function queueWatchers(bulk: Bulk, invalidations: Invalidation[], pageIds: number[]): Promise<void> {
  if (invalidations.length === 0) return;
  const reasons = new Map(invalidations.map(({ key, reason }) => [key, reason]));
  const watched = await bulk.$queryRaw<{ key: string }[]>`
    SELECT key FROM unnest(${[...reasons.keys()]}::text[]) invalidated (key)
    WHERE (SELECT true FROM usage u WHERE u.key = invalidated.key
      AND u.document_id <> ALL(${pageIds}::int[]) LIMIT 1)`;
  if (watched.length === 0) return;
  const keys = watched.map(({ key }) => key);
  const queued = await bulk.$executeRaw`
    INSERT INTO recheck (document_id, batch_id, reason)
    SELECT d.id, d.batch_id, invalidated.reason
    FROM unnest(${keys}::text[], ${keys.map((key) => reasons.get(key))}::text[]) invalidated (key, reason),
      LATERAL (SELECT document_id FROM usage WHERE key = invalidated.key OFFSET 0) u
      JOIN document d ON d.id = u.document_id
    WHERE d.standing <> 'superseded' AND d.id <> ALL(${pageIds}::int[])
    ON CONFLICT DO NOTHING`;
  if (queued > 0) await startRechecking(bulk);
}

interface Page<Item> extends Ranking<Item> {
  /** The stored objects that came from these documents. */
  held: HeldObject[];
  /** The keys of articles whose current revision is new or has changed. */
  arrivals: string[];
}

/**
 * Checks a page of documents against the stored set, while the caller holds the checking lock. It stores
 * their objects, links them, and queues the documents that depend on what changed.
 * The caller stores the results.
 */
export async function checkPage<Item extends Located & { analysis: Analysis }>(
  bulk: Bulk,
  { ranked, displaced, held, arrivals }: Page<Item>,
  policy: Policy,
): Promise<(Item & Checked)[]> {
  const set = new StoredSet(bulk);
  const orphans = await displace(bulk, displaced);
  for (const { analysis, identity } of ranked) {
    if (identity.standing !== "current") continue;
    set.articles.set(analysis.key, { stub: analysis.kind === "stub", embeds: embedsOf(analysis) });
  }
  for (const { analysis } of ranked) set.expect(analysis);
  for (const key of orphans) set.objects.get(key);

  const invalidations = await claimObjects(bulk, set, ranked, held);
  for (const key of orphans) {
    // No document of this page took it over, so another live definition may now win.
    const priority = set.objects.get(key)?.priority ?? 0;
    if (priority >= SUPERSEDED_PRIORITY)
      invalidations.push({ key, reason: "An author, picture or tag that it uses was replaced" });
  }
  for (const key of arrivals) invalidations.push({ key, reason: "An article that it refers to changed" });
  await queueWatchers(
    bulk,
    invalidations,
    ranked.map(({ id }) => id),
  );
  return linkAll(ranked, set, policy);
}
