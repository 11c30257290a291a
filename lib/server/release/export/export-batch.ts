import { db } from "@/lib/server/platform/db/client";
import { download } from "@/lib/server/platform/http/download";
import { signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { signedLines } from "@/lib/server/release/signing/signed-export";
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

/**
 * Exports the documents exactly as signed. Catalogue matches are not applied, because they belong to one
 * target.
 */
export async function exportBatch(
  batchId: string,
  { format, selfContained }: { format: "ndjson" | "zip"; selfContained: boolean },
): Promise<Response> {
  const { id, name, signatureId } = await signedBatch(db(), batchId);
  const stem = `${name.replace(/(\.(nd)?json|\.jsonl|\.tar|\.t?gz|\.zip)+$/i, "")}-signed`;
  const pieces = inPieces(signedLines(signatureId, selfContained));
  if (format === "ndjson") return download(`${stem}.ndjson`, "application/x-ndjson", pieces);

  const signature = await db().signature.findUniqueOrThrow({ where: { id: signatureId } });
  const where = { signatureId };
  const documents = await db().signedDocument.count({ where });
  const stubs = await db().signedDocument.count({ where: { ...where, stub: true } });
  const about = {
    batch: { id, name },
    signature: { by: signature.actorName, at: signature.createdAt.toISOString(), sha256: signature.digest },
    objectsAre: selfContained ? "in every document that uses them" : "on first reference",
    counts: {
      documents,
      articles: documents - stubs,
      stubs,
      objects: await db().signedObject.count({ where }),
    },
  };
  return download(`${stem}.zip`, "application/zip", zipExport(pieces, about));
}
