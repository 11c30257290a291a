import { assemble, type OutgoingObject } from "@/lib/core/format/assemble";
import { db } from "@/lib/server/platform/db/client";
import { positionRanges } from "./signed-ranges";

interface Options {
  /** The position to start at. */
  from: number;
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
  { from, selfContained = false, sent = new Set(), without }: Options,
): AsyncGenerator<string> {
  for await (const { first, last } of positionRanges(signatureId, from)) {
    const documents = await db().signedDocument.findMany({
      where: { signatureId, position: { gte: first, lte: last } },
      select: { position: true, body: true, needs: true },
      orderBy: { position: "asc" },
    });
    const wanted = new Set(documents.flatMap(({ needs }) => needs.filter((key) => !sent.has(key))));
    // Raw, because Prisma would send thousands of keys as separate parameters.
    const objects = await db().$queryRaw<OutgoingObject[]>`
      SELECT key, json FROM signed_object WHERE signature_id = ${signatureId} AND key = ANY(${[...wanted]}::text[])`;
    const byKey = new Map(objects.map((object) => [object.key, object]));

    for (const { position, body, needs } of documents) {
      if (without?.has(position)) continue;
      const carried = needs.flatMap((key) => (sent.has(key) ? [] : (byKey.get(key) ?? [])));
      if (!selfContained) for (const key of needs) sent.add(key);
      yield `${assemble(body, carried)}\n`;
    }
  }
}
