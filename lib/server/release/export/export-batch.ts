import type { Parsed } from "@/lib/api/endpoint";
import type { exportBatch as endpoint } from "@/lib/api/push";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { signaturesInForce, signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";
import type { Signature } from "@/lib/server/platform/db/generated/client";
import { download } from "@/lib/server/platform/http/download";
import { signedLines } from "@/lib/server/release/signing/signed-export";
import { positionAfter } from "@/lib/server/release/signing/signed-ranges";
import { positionsLeftOut } from "./positions-left-out";
import { zipExport } from "./zip-export";

const PIECE_LENGTH = 256 * 1024;

async function* inPieces(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let piece = "";
  for await (const line of lines) {
    piece += line;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}

interface Contents {
  signatures: Signature[];
  without: Set<number>;
}

/** One signature, byte for byte as it was signed, even if it is no longer in force. */
async function asSigned(batchId: string, id: number): Promise<Contents> {
  const signature = await db().signature.findFirst({ where: { id, batchId } });
  if (!signature) throw new Refusal("not_found", "This batch has no such signature.");
  return { signatures: [signature], without: new Set() };
}

/** All that may be sent now. An export is another way into Graf.ly, so an exclusion stops it as it stops a push. */
async function sendable(batchId: string): Promise<Contents> {
  const { signatureId } = await signedBatch(db(), batchId);
  const signatures = (await signaturesInForce(db(), batchId)).filter(({ id }) => id <= signatureId);
  return { signatures, without: await positionsLeftOut(signatureId) };
}

async function* linesOf({ signatures, without }: Contents, selfContained: boolean): AsyncGenerator<string> {
  const sent = new Set<string>();
  for (const { id, partIds } of signatures) {
    const from = await positionAfter(db(), partIds.slice(0, -1));
    yield* signedLines(id, { from, selfContained, sent, without });
  }
}

async function countsOf({ signatures, without }: Contents): Promise<object> {
  const [counts] = await db().$queryRaw<[object]>`
    WITH exported AS (
      SELECT stub, needs FROM signed_document
      WHERE signature_id = ANY(${signatures.map(({ id }) => id)}::int[]) AND position <> ALL(${[...without]}::int[]))
    SELECT count(*)::int AS documents, count(*) FILTER (WHERE NOT stub)::int AS articles,
      count(*) FILTER (WHERE stub)::int AS stubs,
      (SELECT count(DISTINCT key COLLATE "C")::int FROM exported, unnest(needs) key) AS objects
    FROM exported`;
  return counts;
}

/** Exports signed documents. Catalogue matches are not applied, because they belong to one target. */
export async function exportBatch(
  batchId: string,
  { format, selfContained, signature }: Parsed<typeof endpoint>["query"],
): Promise<Response> {
  const { id, name } = await findBatch(db(), batchId);
  const contents = await (signature === undefined ? sendable(id) : asSigned(id, signature));
  const ending = signature === undefined ? "signed" : `signature-${signature}`;
  const stem = `${name.replace(/(\.(nd)?json|\.jsonl|\.tar|\.t?gz|\.zip)+$/i, "")}-${ending}`;
  const pieces = inPieces(linesOf(contents, selfContained));
  const seals = contents.signatures.map(({ actorName, createdAt, digest }) => ({
    by: actorName,
    at: createdAt.toISOString(),
    sha256: digest,
  }));
  const about = async (): Promise<object> => ({
    batch: { id, name },
    signature: seals.at(-1),
    earlierParts: seals.length > 1 ? seals.slice(0, -1) : undefined,
    leftOutSinceSigning: contents.without.size || undefined,
    objectsAre: selfContained ? "in every document that uses them" : "on first reference",
    counts: await countsOf(contents),
  });
  const response =
    format === "ndjson"
      ? download(`${stem}.ndjson`, "application/x-ndjson", pieces)
      : download(`${stem}.zip`, "application/zip", zipExport(pieces, await about()));
  response.headers.set("galley-left-out", String(contents.without.size));
  return response;
}
