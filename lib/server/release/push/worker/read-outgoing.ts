import { CatalogueItem } from "@/lib/grafly/catalogue/item";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { respell } from "@/lib/grafly/catalogue/respell";
import type { CarriedObject, LedgerEntry, OutgoingDocument } from "@/lib/grafly/delivery/types";
import { db } from "@/lib/server/platform/db/client";
import type { PushRow } from "@/lib/server/release/push/read-pushes";
import { ledgerJoin, WHY_WITHHELD } from "@/lib/server/release/push/delivery-state-sql";
import { signedRanges } from "@/lib/server/release/signing/signed-ranges";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

type Row = Pick<OutgoingDocument, "position" | "documentId" | "key" | "stub" | "digest" | "body" | "awaits"> &
  Omit<LedgerEntry, "digest"> & {
    withheld: string | null;
    needs: string[];
    delivered: string | null;
    sendingPushId: number | null;
    wasLost: boolean | null;
  };

/** The documents in a range of positions that have no outcome yet. */
function readRows(push: PushRow, first: number, last: number): Promise<Row[]> {
  return db().$queryRaw`
    SELECT ${WHY_WITHHELD} AS withheld,
      s.position, s.document_id AS "documentId", s.key, s.stub, s.digest, s.body, s.needs,
      ARRAY(SELECT e FROM unnest(s.embeds) e WHERE coalesce((
        SELECT copies FROM delivery WHERE target_id = ${push.targetId} AND key = e), 0) = 0) AS awaits,
      l.digest AS delivered, coalesce(l.copies, 0) AS copies, l.grafly_id AS "graflyId",
      l.sending_digest AS "sendingDigest", l.sending_push_id AS "sendingPushId", l.was_lost AS "wasLost"
    FROM signed_document s ${ledgerJoin(push.targetId)}
    WHERE ${signedUpTo(push.signatureId)} AND s.position BETWEEN ${first} AND ${last}
      AND l.digest IS DISTINCT FROM s.digest
      AND (SELECT 1 FROM push_problem WHERE push_id = ${push.id} AND position = s.position) IS NULL
    ORDER BY s.position`;
}

/** The objects that these documents need, in the target's spelling. Confirmed ones only with `all`. */
async function readObjects(
  push: PushRow,
  signatureId: number,
  documents: Row[],
  all: boolean,
): Promise<Map<string, CarriedObject>> {
  const keys = [...new Set(documents.flatMap((row) => row.needs))];
  if (keys.length === 0) return new Map();
  const rows = await db().$queryRaw<(CarriedObject & { item: string | null })[]>`
    SELECT o.key, o.json, md5(o.json) AS digest, (
      SELECT i.json FROM catalogue_match m
      JOIN catalogue_item i ON (i.target_id, i.kind, i.id) = (m.target_id, m.kind, m.item_id)
      WHERE m.target_id = ${push.targetId} AND m.key = o.key) AS item
    FROM unnest(${keys}::text[]) needed(key),
      LATERAL (SELECT * FROM signed_object WHERE signature_id = ${signatureId} AND key = needed.key LIMIT 1) o
    WHERE ${all}::boolean
      OR (SELECT 1 FROM delivered_object WHERE target_id = ${push.targetId} AND key = needed.key) IS NULL`;
  return new Map(
    rows.map(({ key, json, digest, item }) => [
      key,
      { key, digest, json: item === null ? json : respell(json, parseStored(CatalogueItem, item)) },
    ]),
  );
}

export async function* readOutgoing(push: PushRow): AsyncGenerator<OutgoingDocument[]> {
  const named = new Set(push.resendKeys);
  // A target that has lost an article, or from which it was deleted, may lack the article's objects too.
  const isSentAgain = ({ key, copies, wasLost }: Row): boolean =>
    wasLost === true || named.has(key) || (copies > 0 && push.resendAll);
  const pilotEnd = push.lastPosition ?? Infinity;

  for await (const { signatureId, first, last } of signedRanges(push.signatureId)) {
    if (first > pilotEnd) return;
    const rows = await readRows(push, first, Math.min(last, pilotEnd));
    if (rows.length === 0) continue;
    const unconfirmed = await readObjects(push, signatureId, rows, false);
    const all = await readObjects(push, signatureId, rows.filter(isSentAgain), true);
    yield rows.map((row) => ({
      position: row.position,
      documentId: row.documentId,
      key: row.key,
      stub: row.stub,
      digest: row.digest,
      body: row.body,
      awaits: row.awaits,
      objects: row.needs.flatMap((key) => (isSentAgain(row) ? all : unconfirmed).get(key) ?? []),
      entry: {
        digest: row.delivered,
        copies: row.copies,
        graflyId: row.graflyId,
        sendingDigest: row.sendingDigest,
      },
      withheld: row.withheld ?? undefined,
      resendChanged: push.resendAll || named.has(row.key),
      // The lead agreed to resend an article that was unsure before this push began. That does not cover an
      // unknown outcome of this push's own send.
      resendUnsure: named.has(row.key) && row.sendingPushId !== push.id && row.withheld === null,
    }));
  }
}
