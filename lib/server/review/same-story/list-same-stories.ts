import type { Reply } from "@/lib/api/endpoint";
import { STORIES_LISTED, type listSameStories as endpoint } from "@/lib/api/same-story";
import { documentRows } from "@/lib/server/archive/documents/document-rows";
import { db } from "@/lib/server/platform/db/client";
import { openCopies } from "./open-copies";

export async function listSameStories(batchId: string | undefined): Promise<Reply<typeof endpoint>> {
  const stories = await db().$queryRaw<{ ids: number[]; signed: number[] | null; total: number }[]>`
    SELECT (array_agg(id ORDER BY arrival))[:10] AS ids, array_agg(id) FILTER (WHERE signed) AS signed,
      (count(*) OVER ())::int AS total
    FROM (${openCopies(batchId)}) copy GROUP BY story ORDER BY min(arrival) LIMIT ${STORIES_LISTED}`;
  const rows = await documentRows(stories.flatMap(({ ids }) => ids));
  const batches = await db().batch.findMany({ where: { id: { in: rows.map((row) => row.batchId) } } });
  return {
    total: stories[0]?.total ?? 0,
    stories: stories.map(({ ids, signed }) => ({
      copies: ids
        .flatMap((id) => rows.find((row) => row.id === id) ?? [])
        .map((row) => ({
          ...row,
          batchName: batches.find(({ id }) => id === row.batchId)?.name ?? "",
          signed: signed?.includes(row.id) ?? false,
        })),
    })),
  };
}
