import { db } from "@/lib/server/platform/db/client";
import { pagesBySize } from "@/lib/server/platform/db/pages";

const PAGE = 500;

/** A signature's positions in order, as many at a time as can be held in memory. */
export async function* signedRanges(
  signatureId: number,
  start = 0,
): AsyncGenerator<{ first: number; last: number }> {
  for (let from = start; ; from += PAGE) {
    const documents = await db().$queryRaw<{ position: number; bytes: number }[]>`
      SELECT position, octet_length(body) AS bytes FROM signed_document
      WHERE signature_id = ${signatureId} AND position >= ${from} AND position < ${from + PAGE} ORDER BY position`;
    if (documents.length === 0) return;
    for (const page of pagesBySize(documents, ({ bytes }) => bytes)) {
      yield { first: page[0]?.position ?? 0, last: page.at(-1)?.position ?? 0 };
    }
  }
}
