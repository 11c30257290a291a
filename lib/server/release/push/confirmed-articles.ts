import type { Assumptions } from "@/lib/grafly/assumptions";
import type { ConfirmedArticle } from "@/lib/grafly/delivery/types";
import { db } from "@/lib/server/platform/db/client";
import type { Delivery } from "@/lib/server/platform/db/generated/client";
import { externalIdOf } from "./external-id";

/** From each end of the ledger. Some of them may be hidden, or may have been deleted on the target. */
const SAMPLE = 10;

/** The text of one signed version of an article. */
export async function signedBody(key: string, digest: string | null): Promise<string | null> {
  const [row] = await db().$queryRaw<{ body: string }[]>`
    SELECT s.body FROM document d, LATERAL (SELECT * FROM signed_document WHERE document_id = d.id OFFSET 0) s
    WHERE d.key = ${key} AND s.digest = ${digest} LIMIT 1`;
  return row?.body ?? null;
}

/** The article as the target confirmed it. If that version is no longer stored, it is known by its ids alone. */
export async function confirmedArticle(
  assumptions: Assumptions,
  { key, digest, copies, graflyId }: Delivery,
): Promise<ConfirmedArticle> {
  const body = (await signedBody(key, digest)) ?? "{}";
  return { body, externalId: await externalIdOf(assumptions, key), copies, graflyId };
}

/** A few articles that the target has confirmed, with which to test whether it shows what it has. */
export async function sampleConfirmed(
  targetId: string,
  assumptions: Assumptions,
): Promise<ConfirmedArticle[]> {
  const where = { targetId, copies: { gt: 0 } };
  const entries = new Map<string, Delivery>();
  for (const key of ["asc", "desc"] as const) {
    for (const entry of await db().delivery.findMany({ where, orderBy: { key }, take: SAMPLE }))
      entries.set(entry.key, entry);
  }
  return Promise.all([...entries.values()].map((entry) => confirmedArticle(assumptions, entry)));
}
