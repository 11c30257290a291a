import { asText, parseJsonObject } from "@/lib/core/format/json";
import { originalUrl } from "@/lib/core/html/original-url";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { findBatch, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { signedVersions } from "@/lib/server/archive/batch-state/signed-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { csvResponse, type CsvRow } from "@/lib/server/platform/http/csv";
import { findTarget } from "@/lib/server/release/targets/find-target";

/** Small, because each row holds a whole article. */
const PAGE = 100;

type Row = { id: number; body: string | null; graflyId: string | null };

/**
 * One row for each article of the batch that is live on the target, even if the batch was reopened since.
 * The legacy URL comes from the appearance settings and the version that was delivered.
 */
export async function downloadRedirects(batchId: string, wanted?: string): Promise<Response> {
  const batch = await findBatch(db(), batchId);
  if ((await db().signature.count({ where: { batchId } })) === 0)
    throw new Refusal("conflict", whyNot(batch));
  const { id: targetId } = await findTarget(db(), wanted);
  const { originalUrlPattern } = await appearanceSetting.read(db());

  async function* rows(): AsyncGenerator<CsvRow> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const page: Row[] = await db().$queryRaw`
        SELECT d.id, l.grafly_id AS "graflyId", (
          SELECT s.body FROM ${signedVersions(Prisma.sql`d.key`)} s WHERE NOT s.stub
          ORDER BY s.digest = l.digest DESC, s.signature_id DESC LIMIT 1) AS body
        FROM document d, LATERAL (SELECT * FROM delivery WHERE target_id = ${targetId} AND key = d.key LIMIT 1) l
        WHERE d.batch_id = ${batchId} AND d.id > ${after} AND d.kind = 'article' AND l.copies > 0
          AND d.standing NOT IN ('repeat', 'duplicate', 'conflict')
        ORDER BY d.id LIMIT ${PAGE}`;
      for (const { body, graflyId } of page) {
        const document = parseJsonObject(body ?? "") ?? {};
        yield [
          asText(document.id),
          asText(document.legacy_id),
          originalUrl(originalUrlPattern, document),
          graflyId,
        ];
      }
      after = page.at(-1)?.id;
    }
  }
  return csvResponse("redirects.csv", ["id", "legacy_id", "legacy_url", "grafly_id"], rows());
}
