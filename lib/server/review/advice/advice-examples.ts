import type { ReadExample } from "@/lib/api/advice";
import { parseAdviceKey } from "@/lib/core/advice/advice-key";
import { advisedOffer } from "@/lib/core/advice/advised-offer";
import { advisedResolution } from "@/lib/core/advice/advised-resolution";
import { readExample } from "@/lib/core/advice/read-example";
import { policyFor } from "@/lib/core/model/policy";
import { FIXABLE } from "@/lib/server/archive/fixes/plan-fix";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { storable } from "@/lib/server/platform/db/storable";
import { batchesInReview } from "./scope";

const SHOWN = 3;
/** More are looked at than are shown, in search of those in which readers would see a difference. */
const LOOKED_AT = 8;

const weightOf = ({ before, after, errors }: ReadExample): number =>
  errors.length > 0 ? 2 : Number(before.length + after.length > 0);

/** Runs the real fix or resolution on a few documents, and writes nothing. */
export async function adviceExamples(key: string, batchId: string | undefined): Promise<ReadExample[]> {
  const item = parseAdviceKey(storable(key));
  if (!item) throw new Refusal("not_found", `There is no item of advice “${key}”.`);
  const { cause, kind } = item;
  const rows = await db().$queryRaw<{ documentId: number; title: string; json: string }[]>`
    SELECT found.*, (SELECT title FROM document WHERE id = "documentId") FROM (
      SELECT DISTINCT ON (f.document_id) f.document_id AS "documentId", f.json FROM finding f
      WHERE f.cause = ${cause} ${kind ? Prisma.sql`AND f.advised = ${kind}` : Prisma.empty}
        AND f.batch_id = ANY(${await batchesInReview(db(), batchId)}::text[]) AND ${FIXABLE}
      ORDER BY f.document_id, f.position LIMIT ${LOOKED_AT}) found`;
  const found = rows.map(({ json, ...row }) => {
    const finding = parseStored(StoredFinding, json);
    const offer = kind ? advisedOffer(finding) : undefined;
    return { ...row, finding, offer, ownerId: offer?.ownerId ?? finding.ownerId ?? row.documentId };
  });
  const stored = await readPolicy(db());
  const sources = await loadSources(
    db(),
    found.map(({ ownerId }) => ownerId),
  );
  const examples = sources.flatMap(({ id, batchId, record, changes }): ReadExample[] => {
    const first = found.find(({ ownerId }) => ownerId === id);
    if (!first) return [];
    const { documentId, title, finding, offer } = first;
    const policy = policyFor(stored, batchId);
    const resolution = kind ? undefined : advisedResolution({ cause, level: "gap" }, policy);
    const proposed = {
      changes: [...changes, ...(offer?.changes ?? [])],
      policy: resolution
        ? { ...policy, resolutions: { ...policy.resolutions, [cause]: resolution } }
        : policy,
    };
    // One fix is all that differs. A resolution changes every block with the gap, so it is narrowed to one.
    const path = offer || id !== documentId ? "" : finding.path;
    return [{ documentId, title, ...readExample(record, { changes, policy }, proposed, path) }];
  });
  return examples.sort((a, b) => weightOf(b) - weightOf(a)).slice(0, SHOWN);
}
