import { hash } from "node:crypto";
import { pushOrder } from "@/lib/grafly/push-order";
import { embedsOf, keysIn } from "@/lib/server/archive/stored-checks/check-page";
import { loadChecked, type CheckedDocument } from "@/lib/server/archive/stored-checks/load-checked";
import { sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { ExportDigest } from "./export-digest";
import { positionAfter } from "./signed-ranges";
import type { SigningScope } from "./signing-scope";

/** Small, because the first pages are frozen in the process that answers requests. */
const PAGE = 400;

type Sendable = { id: number; key: string; embeds: string[]; digest: string };

/** A fresh check differs from the stored one, on which the decisions were made. */
export class ContentChanged extends Refusal {
  constructor() {
    super("conflict", "The batch changed while it was being signed. Look at it again, then sign.");
  }
}

function frozenRow(signatureId: number, position: number, { id, analysis, result, digest }: CheckedDocument) {
  return {
    signature_id: signatureId,
    position,
    document_id: id,
    key: analysis.key,
    stub: analysis.kind === "stub",
    approved_digest: digest,
    needs: result.needs.map(({ key }) => key),
    embeds: embedsOf(analysis),
    related: keysIn(analysis, "related-article"),
    body: analysis.body,
  };
}

export interface ToSend {
  /** In push order. */
  documents: Sendable[];
  /** The first document's position, which follows those of the earlier parts. */
  firstPosition: number;
  /** Differs if a document, its content or its position does. */
  fingerprint: string;
}

export async function listToSend(tx: Tx, scope: SigningScope): Promise<ToSend> {
  const documents = pushOrder(
    await tx.$queryRaw<Sendable[]>`
      SELECT d.id, d.key, d.embeds, d.digest FROM document d
      WHERE ${scope.documents} ORDER BY d.id`,
  );
  return {
    documents,
    firstPosition: await positionAfter(tx, scope.earlierIds),
    fingerprint: hash("sha256", documents.map(({ id, digest }) => `${id} ${digest}`).join()),
  };
}

/**
 * Stores the next page of `toSend`, after those that `exported` already has, and adds it there.
 * Each document is built afresh and must match the digest that was approved.
 */
export async function freezePage(
  tx: Tx,
  signatureId: number,
  toSend: ToSend,
  exported: ExportDigest,
): Promise<void> {
  const next = toSend.documents.slice(exported.lines, exported.lines + PAGE);
  const approved = new Map(next.map(({ id, digest }) => [id, digest]));
  const page = await sourcePages(tx, [...approved.keys()], PAGE).next();
  if (page.done) return;

  const byId = new Map(
    (await loadChecked(page.value, tx)).checked.map((document) => [document.id, document]),
  );
  const objects = [];
  const documents = [];
  for (const id of page.value) {
    const document = byId.get(id);
    if (
      !document ||
      document.digest !== approved.get(id) ||
      document.result.findings.some(({ level }) => level === "error")
    ) {
      throw new ContentChanged();
    }
    documents.push(frozenRow(signatureId, toSend.firstPosition + exported.lines, document));
    for (const { key, json } of exported.add(document.analysis.body, document.result.needs)) {
      objects.push({ signature_id: signatureId, key, json });
    }
  }
  // As one JSON value, which is several times faster than a parameter for each field.
  await tx.$executeRaw`
    INSERT INTO signed_document
      (signature_id, position, document_id, key, stub, approved_digest, needs, embeds, related, body)
    SELECT signature_id, position, document_id, key, stub, approved_digest, needs, embeds, related, body
    FROM json_populate_recordset(NULL::signed_document, ${JSON.stringify(documents)}::text::json)`;
  await tx.$executeRaw`
    INSERT INTO signed_object
    SELECT * FROM json_populate_recordset(NULL::signed_object, ${JSON.stringify(objects)}::text::json)`;
}

/** Whether the frozen documents are still exactly those that the scope holds. */
export async function isStillCurrent(tx: Tx, scope: SigningScope, signatureId: number): Promise<boolean> {
  const differences = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM (SELECT d.id, d.digest FROM document d WHERE ${scope.documents}) now
    FULL JOIN (
      SELECT document_id AS id, approved_digest AS digest FROM signed_document WHERE signature_id = ${signatureId}) frozen
      USING (id, digest)
    WHERE now.id IS NULL OR frozen.id IS NULL LIMIT 1`;
  return differences.length === 0;
}
