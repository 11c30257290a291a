import { assemble, type OutgoingObject } from "@/lib/core/format/assemble";
import { db } from "@/lib/server/platform/db/client";
import { signedRanges } from "./signed-ranges";

/**
 * The signed documents in push order, each a line that ends in a line feed.
 * An object goes with its first user, or with every user when `selfContained`.
 * To start at the position `from`, give the keys of the objects `sent` before it; new keys are added there.
 */
export async function* signedLines(
  signatureId: number,
  selfContained: boolean,
  from = 0,
  sent = new Set<string>(),
): AsyncGenerator<string> {
  for await (const { first, last } of signedRanges(signatureId, from)) {
    const documents = await db().signedDocument.findMany({
      where: { signatureId, position: { gte: first, lte: last } },
      select: { body: true, needs: true },
      orderBy: { position: "asc" },
    });
    const wanted = new Set(documents.flatMap(({ needs }) => needs.filter((key) => !sent.has(key))));
    // Raw, because Prisma would send thousands of keys as separate parameters.
    const objects = await db().$queryRaw<OutgoingObject[]>`
      SELECT key, json FROM signed_object WHERE signature_id = ${signatureId} AND key = ANY(${[...wanted]}::text[])`;
    const byKey = new Map(objects.map((object) => [object.key, object]));

    for (const { body, needs } of documents) {
      const carried = needs.flatMap((key) => (sent.has(key) ? [] : (byKey.get(key) ?? [])));
      if (!selfContained) for (const key of needs) sent.add(key);
      yield `${assemble(body, carried)}\n`;
    }
  }
}
