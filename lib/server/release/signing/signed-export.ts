import { assemble, type OutgoingObject } from "@/lib/core/format/assemble";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { positionRanges } from "./signed-ranges";

interface Options {
  /** The position to start at. */
  from: number;
  /** The position to stop before. */
  before?: number;
  /** An object goes with every user, and not only with its first. */
  selfContained?: boolean;
  /** The keys of the objects that earlier lines carry. New keys are added here. */
  sent?: Set<string>;
  /** The positions to leave out. */
  without?: ReadonlySet<number>;
}

/** One signature's documents in push order, each a line that ends in a line feed. */
export async function* signedLines(
  signatureId: number,
  { from, before, selfContained = false, sent = new Set(), without }: Options,
): AsyncGenerator<string> {
  for await (const { first, last } of positionRanges(signatureId, from, before)) {
    // Through the driver, which reads long texts with less work than Prisma.
    const { documents, objects } = await bulkTransaction(async (tx) => {
      const documents = await tx.$queryRaw<{ position: number; body: string; needs: string[] }[]>`
        SELECT position, body, to_json(needs) AS needs FROM signed_document
        WHERE signature_id = ${signatureId} AND position BETWEEN ${first} AND ${last} ORDER BY position`;
      const wanted = new Set(documents.flatMap(({ needs }) => needs.filter((key) => !sent.has(key))));
      const objects = await tx.$queryRaw<OutgoingObject[]>`
        SELECT key, json FROM signed_object WHERE signature_id = ${signatureId} AND key = ANY(${[...wanted]}::text[])`;
      return { documents, objects };
    });
    const byKey = new Map(objects.map((object) => [object.key, object]));

    for (const { position, body, needs } of documents) {
      if (without?.has(position)) continue;
      const carried = needs.flatMap((key) => (sent.has(key) ? [] : (byKey.get(key) ?? [])));
      if (!selfContained) for (const key of needs) sent.add(key);
      yield `${assemble(body, carried)}\n`;
    }
  }
}
