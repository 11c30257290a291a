import { db, type Tx } from "@/lib/server/platform/db/client";
import { pagesBySize } from "@/lib/server/platform/db/pages";

const PAGE = 500;

/** Positions that all belong to one signature. */
type Range = { signatureId: number; first: number; last: number };

/** One signature's positions in order, from `start`, as many at a time as can be held in memory. */
export async function* positionRanges(
  signatureId: number,
  start: number,
  before = Infinity,
): AsyncGenerator<Range> {
  for (let from = start; from < before; from += PAGE) {
    const documents = await db().$queryRaw<{ position: number; bytes: number }[]>`
      SELECT position, octet_length(body) AS bytes FROM signed_document
      WHERE signature_id = ${signatureId} AND position >= ${from} AND position < ${Math.min(from + PAGE, before)}
      ORDER BY position`;
    if (documents.length === 0) return;
    for (const page of pagesBySize(documents, ({ bytes }) => bytes)) {
      yield { signatureId, first: page[0]?.position ?? 0, last: page.at(-1)?.position ?? 0 };
    }
  }
}

/** The same for a signature and the parts before it. */
export async function* signedRanges(signatureId: number): AsyncGenerator<Range> {
  const { partIds } = await db().signature.findUniqueOrThrow({ where: { id: signatureId } });
  for (const [index, id] of partIds.entries()) {
    yield* positionRanges(id, await positionAfter(db(), partIds.slice(0, index)));
  }
}

/** The position after the last of these signatures. Positions run on from one part to the next. */
export async function positionAfter(tx: Tx, signatureIds: number[]): Promise<number> {
  const [{ next }] = await tx.$queryRaw<[{ next: number }]>`
    SELECT coalesce(max((SELECT max(position) FROM signed_document WHERE signature_id = part.id)) + 1, 0) AS next
    FROM unnest(${signatureIds}::int[]) part (id)`;
  return next;
}
