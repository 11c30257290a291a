import { createHash } from "node:crypto";
import { assemble } from "@/lib/core/format/assemble";
import { pushOrder } from "@/lib/grafly/push-order";
import type { ReportProgress } from "@/lib/server/archive/batch-state/activity";
import { embedsOf, keysIn } from "@/lib/server/archive/stored-checks/check-page";
import { loadChecked, type CheckedDocument } from "@/lib/server/archive/stored-checks/load-checked";
import { sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { SENDABLE } from "./find-blockers";

/** Small, because this runs in the process that answers requests. */
const PAGE = 200;

type Sendable = { id: number; key: string; embeds: string[]; digest: string };

/** A fresh check differs from the stored one, on which the decisions were made. */
export class ContentChanged extends Refusal {
  constructor() {
    super("conflict", "The batch changed while it was being signed. Look at it again, then sign.");
  }
}

function frozenRow(
  signatureId: number,
  position: number,
  { id, analysis, verdict, digest }: CheckedDocument,
) {
  return {
    signature_id: signatureId,
    position,
    document_id: id,
    key: analysis.key,
    stub: analysis.kind === "stub",
    digest,
    needs: verdict.needs.map(({ key }) => key),
    embeds: embedsOf(analysis),
    related: keysIn(analysis, "related-article"),
    body: analysis.body,
  };
}

/**
 * Writes out what the batch will send, in push order. Each document is built afresh and must match the
 * digest that was approved. Returns the SHA-256 of the export and the number of objects.
 */
export async function freezeDocuments(
  tx: Tx,
  batchId: string,
  signatureId: number,
  report: ReportProgress,
): Promise<{ digest: string; objects: number }> {
  const sendable = pushOrder(
    await tx.$queryRaw<Sendable[]>`
      SELECT d.id, d.key, d.embeds, d.digest FROM document d
      WHERE d.batch_id = ${batchId} AND ${SENDABLE} ORDER BY d.id`,
  );
  const exported = createHash("sha256");
  const frozen = new Set<string>();
  let position = 0;

  const approved = new Map(sendable.map(({ id, digest }) => [id, digest]));
  for await (const ids of sourcePages(tx, [...approved.keys()], PAGE)) {
    report(position, sendable.length);
    const byId = new Map((await loadChecked(ids, tx)).checked.map((document) => [document.id, document]));
    const objects = [];
    const documents = [];
    for (const id of ids) {
      const document = byId.get(id);
      if (
        !document ||
        document.digest !== approved.get(id) ||
        document.verdict.findings.some(({ level }) => level === "error")
      ) {
        throw new ContentChanged();
      }
      const fresh = document.verdict.needs.filter(({ key }) => !frozen.has(key));
      for (const { key, json } of fresh) {
        frozen.add(key);
        objects.push({ signature_id: signatureId, key, json });
      }
      exported.update(`${assemble(document.analysis.body, fresh)}\n`);
      documents.push(frozenRow(signatureId, position++, document));
    }
    // As one JSON value, which is several times faster than a parameter for each field.
    await tx.$executeRaw`
      INSERT INTO signed_document
      SELECT * FROM json_populate_recordset(NULL::signed_document, ${JSON.stringify(documents)}::text::json)`;
    await tx.$executeRaw`
      INSERT INTO signed_object
      SELECT * FROM json_populate_recordset(NULL::signed_object, ${JSON.stringify(objects)}::text::json)`;
  }
  return { digest: exported.digest("hex"), objects: frozen.size };
}

/** Whether the frozen documents are still exactly those that the batch would send. */
export async function isStillCurrent(tx: Tx, batchId: string, signatureId: number): Promise<boolean> {
  const differences = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM (SELECT d.id, d.digest FROM document d WHERE d.batch_id = ${batchId} AND ${SENDABLE}) now
    FULL JOIN (SELECT document_id AS id, digest FROM signed_document WHERE signature_id = ${signatureId}) frozen
      USING (id, digest)
    WHERE now.id IS NULL OR frozen.id IS NULL LIMIT 1`;
  return differences.length === 0;
}
