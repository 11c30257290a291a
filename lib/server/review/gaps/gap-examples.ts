import type { GapExample } from "@/lib/api/gaps";
import type { Finding } from "@/lib/core/model/types";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

interface FoundExample extends GapExample {
  finding: Finding;
}

/** How many findings are looked at for each example shown, in search of different values. */
const SPARE = 6;

async function withinBatch(batchId: string | undefined): Promise<Prisma.Sql> {
  if (!batchId) return Prisma.empty;
  const { _min, _max } = await db().batchIdRange.aggregate({
    where: { batchId },
    _min: { firstId: true },
    _max: { lastId: true },
  });
  return Prisma.sql`AND f.batch_id = ${batchId} AND f.document_id BETWEEN ${_min.firstId ?? 0} AND ${_max.lastId ?? 0}`;
}

/** For each cause, examples from different documents, with different values where there are any. */
export async function gapExamples(
  causes: string[],
  batchId: string | undefined,
  count: number,
): Promise<Map<string, FoundExample[]>> {
  // Newest first, because the documents that later exports have replaced are the oldest.
  const rows = await db().$queryRaw<{ cause: string; documentId: number; title: string; json: string }[]>`
    SELECT c.cause, e.* FROM unnest(${causes}::text[]) AS c (cause), LATERAL (
      SELECT f.document_id AS "documentId", d.title, f.json FROM finding f,
        LATERAL (SELECT title FROM document d WHERE d.id = f.document_id AND ${LIVE} OFFSET 0) d
      WHERE f.cause = c.cause COLLATE "C" ${await withinBatch(batchId)}
      ORDER BY f.document_id DESC LIMIT ${count * SPARE}
    ) e`;
  const candidates = new Map(causes.map((cause): [string, FoundExample[]] => [cause, []]));
  for (const { cause, json, ...document } of rows) {
    const finding = parseStored(StoredFinding, json);
    candidates
      .get(cause)
      ?.push({ ...document, finding, pointer: finding.pointer, sample: finding.sample ?? "" });
  }
  return new Map([...candidates].map(([cause, found]) => [cause, varied(found).slice(0, count)]));
}

function varied(found: FoundExample[]): FoundExample[] {
  const unique = found.filter(({ documentId }, index) => found[index - 1]?.documentId !== documentId);
  const repeats = (example: FoundExample): boolean =>
    unique.find(({ sample }) => sample === example.sample) !== example;
  return unique.toSorted((a, b) => Number(repeats(a)) - Number(repeats(b)));
}
