import { asText, parseJsonObject } from "@/lib/core/format/json";
import { originalUrl } from "@/lib/core/html/original-url";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { db } from "@/lib/server/platform/db/client";
import { csvResponse, type CsvRow } from "@/lib/server/platform/http/csv";
import { signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { ledgerJoin } from "@/lib/server/release/push/delivery-state-sql";
import { signedRanges } from "@/lib/server/release/signing/signed-ranges";
import { findTarget } from "@/lib/server/release/targets/find-target";

/** One row for each signed article that is on the target. The legacy URL comes from the appearance settings. */
export async function downloadRedirects(batchId: string, wanted?: string): Promise<Response> {
  const { signatureId } = await signedBatch(db(), batchId);
  const { id: targetId } = await findTarget(db(), wanted);
  const { originalUrlPattern } = await appearanceSetting.read(db());

  async function* rows(): AsyncGenerator<CsvRow> {
    for await (const { first, last } of signedRanges(signatureId)) {
      const page = await db().$queryRaw<{ body: string; graflyId: string | null }[]>`
        SELECT s.body, l.grafly_id AS "graflyId" FROM signed_document s ${ledgerJoin(targetId)}
        WHERE s.signature_id = ${signatureId} AND s.position BETWEEN ${first} AND ${last}
          AND NOT s.stub AND l.copies > 0
        ORDER BY s.position`;
      for (const { body, graflyId } of page) {
        const document = parseJsonObject(body) ?? {};
        yield [
          asText(document.id),
          asText(document.legacy_id),
          originalUrl(originalUrlPattern, document),
          graflyId,
        ];
      }
    }
  }
  return csvResponse("redirects.csv", ["id", "legacy_id", "legacy_url", "grafly_id"], rows());
}
