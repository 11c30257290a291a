import type { Reply } from "@/lib/api/endpoint";
import type { getCoverage as endpoint } from "@/lib/api/gaps";
import { FORMAT_FIELDS } from "@/lib/core/format/fields";
import { db } from "@/lib/server/platform/db/client";

export async function getCoverage(batchId: string | undefined): Promise<Reply<typeof endpoint>> {
  const groups = await db().coverageTally.groupBy({
    by: ["coverage"],
    where: { batchId },
    _sum: { documents: true },
    having: { documents: { _sum: { gt: 0 } } },
  });
  const rows = groups.map(({ coverage, _sum }) => ({ coverage, documents: _sum.documents ?? 0 }));
  // Digit by digit: there can be tens of thousands of rows, and big integers are slow to shift.
  const counts: number[] = [];
  for (const { coverage, documents } of rows) {
    for (let position = 0; position < coverage.length; position++) {
      let index = position * 4;
      for (
        let digit = parseInt(coverage.charAt(coverage.length - 1 - position), 16);
        digit > 0;
        digit >>= 1, index++
      ) {
        if (digit & 1) counts[index] = (counts[index] ?? 0) + documents;
      }
    }
  }
  return {
    documents: rows.reduce((sum, { documents }) => sum + documents, 0),
    fields: FORMAT_FIELDS.map(({ pattern, label, index }) => ({
      pattern,
      label,
      documents: counts[index] ?? 0,
    })),
  };
}
