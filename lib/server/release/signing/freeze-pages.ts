import { z } from "zod";
import { embedsOf, keysIn } from "@/lib/server/archive/stored-checks/check-page";
import { loadOutgoing, type Outgoing } from "@/lib/server/archive/stored-checks/load-outgoing";
import { sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { repeatableTransaction, type Bulk, type Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { withClaims } from "@/lib/server/platform/jobs/claims";
import type { JobType } from "@/lib/server/platform/jobs/job";
import { invite, join, twoAtATime } from "@/lib/server/platform/jobs/shared-work";
import { ContentChanged, type ToSend } from "./list-to-send";

/** Small, because the first pages are frozen in the process that answers requests. */
export const PAGE = 400;

export const SHARE_SIGNING: JobType<{ batchId: string; signatureId: number }> = {
  name: "share-signing",
  payload: z.object({ batchId: z.string(), signatureId: z.number() }),
};

export interface Freezing {
  batchId: string;
  signatureId: number;
  toSend: ToSend;
}

const workOf = (signatureId: number): string => `sign ${signatureId}`;

function frozenRow(signatureId: number, position: number, { id, analysis, needs, digest }: Outgoing) {
  return {
    signature_id: signatureId,
    position,
    document_id: id,
    key: analysis.key,
    stub: analysis.kind === "stub",
    approved_digest: digest,
    needs: needs.map(({ key }) => key),
    embeds: embedsOf(analysis),
    related: keysIn(analysis, "related-article"),
    body: analysis.body,
  };
}

/** The documents of a page that are not frozen yet, each with its position. */
async function missingFrom(tx: Sql, { signatureId, toSend }: Freezing, page: number) {
  const first = toSend.firstPosition + page * PAGE;
  // Positions are filled in order within a page, so a count says which are missing.
  const [{ frozen }] = await tx.$queryRaw<[{ frozen: number }]>`
    SELECT count(*)::int AS frozen FROM signed_document
    WHERE signature_id = ${signatureId} AND position >= ${first} AND position < ${first + PAGE}`;
  const documents = toSend.documents.slice(page * PAGE + frozen, (page + 1) * PAGE);
  return documents.map(({ id, digest }, index) => ({ id, digest, position: first + frozen + index }));
}

/** No page is stored while this is held. Take it before deleting the pages of a signing that has ended. */
export async function stopFreezing(tx: Sql, signatureId: number): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`galley.${workOf(signatureId)}`}))`;
}

export const openSigning = async (tx: Sql, signatureId: number): Promise<string | undefined> =>
  (
    await tx.$queryRaw<{ state: string }[]>`
      SELECT state FROM task WHERE ended_at IS NULL
        AND CASE WHEN type = 'sign-batch' THEN (state::json->>'signatureId')::int = ${signatureId} END`
  )[0]?.state;

async function storeFrozen(bulk: Bulk, signatureId: number, built: [number, Outgoing][]): Promise<void> {
  await bulk.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtext(${`galley.${workOf(signatureId)}`}))`;
  if ((await openSigning(bulk, signatureId)) === undefined) throw new ContentChanged();
  await bulk.copy(
    "signed_document",
    built.map(([position, document]) => frozenRow(signatureId, position, document)),
  );
  const objects = new Map(
    built.flatMap(([, { needs }]) => needs.map(({ key, json }) => [key, json] as const)),
  );
  // Sorted, so that two pages which need the same objects do not each wait for the other.
  await bulk.$executeRaw`
    INSERT INTO signed_object
    SELECT ${signatureId}, * FROM json_each_text(${JSON.stringify(Object.fromEntries(objects))}::json)
    ORDER BY key COLLATE "C" ON CONFLICT DO NOTHING`;
}

/** Each document is built afresh and must match the digest that was approved. The caller has claimed the page. */
async function freezePage(freezing: Freezing, page: number): Promise<void> {
  const missing = new Map((await missingFrom(db(), freezing, page)).map((each) => [each.id, each]));
  for await (const ids of sourcePages(db(), [...missing.keys()], PAGE)) {
    await repeatableTransaction(async (bulk) => {
      const outgoing = await loadOutgoing(bulk, ids);
      const built = ids.map((id): [number, Outgoing] => {
        const [approved, document] = [missing.get(id), outgoing.get(id)];
        if (!approved || document?.digest !== approved.digest) throw new ContentChanged();
        return [approved.position, document];
      });
      await storeFrozen(bulk, freezing.signatureId, built);
    });
  }
}

/** Returns when the page is frozen, by this process or by a worker that had claimed it. */
export function requirePage(freezing: Freezing, page: number): Promise<void> {
  return withClaims(workOf(freezing.signatureId), async (claims) => {
    while ((await missingFrom(db(), freezing, page)).length > 0) {
      if ((await claims.take([page])).length > 0) return freezePage(freezing, page);
      await claims.awaitOthers();
    }
  });
}

/** Freezes every page from `first` on that nobody else has. */
export function freezeFreePages(freezing: Freezing, first: number, signal: AbortSignal): Promise<void> {
  const { batchId, signatureId, toSend } = freezing;
  return join(SHARE_SIGNING, workOf(signatureId), async (claims) => {
    async function* pages(): AsyncGenerator<number> {
      let invited = false;
      for (let page = first; page * PAGE < toSend.documents.length; page++) {
        signal.throwIfAborted();
        if ((await missingFrom(db(), freezing, page)).length === 0) continue;
        if ((await claims.take([page])).length === 0) continue;
        if (!invited) await invite(db(), SHARE_SIGNING, { batchId, signatureId });
        invited = true;
        yield page;
      }
    }
    await twoAtATime(pages(), (page) => freezePage(freezing, page).then(() => claims.release([page])));
  });
}
