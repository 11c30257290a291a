import { hash } from "node:crypto";
import { pushOrder } from "@/lib/grafly/push-order";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { positionAfter } from "./signed-ranges";
import type { SigningScope } from "./signing-scope";

type Sendable = { id: number; key: string; embeds: string[]; digest: string };

/** A fresh check differs from the stored one, on which the decisions were made. */
export class ContentChanged extends Refusal {
  constructor() {
    super("conflict", "The batch changed while it was being signed. Look at it again, then sign.");
  }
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
