import type { Problem, ProblemPage, ProblemQuery } from "@/lib/api/push";
import { idOfKey } from "@/lib/core/format/keys";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { latestPush } from "./read-pushes";

/** A page of the problems of one push or one proof. The most serious come first. */
export async function problemPage(
  owner: "push" | "proof",
  id: number | undefined,
  { offset, limit }: ProblemQuery,
): Promise<ProblemPage> {
  if (id === undefined) return { problems: [], total: 0 };
  const from = Prisma.sql`FROM ${Prisma.raw(`${owner}_problem WHERE ${owner}_id`)} = ${id}`;
  const [count] = await db().$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${from}`;
  const rows = await db().$queryRaw<(Omit<Problem, "articleId"> & { key: string })[]>`
    SELECT d.id AS "documentId", d.key, d.title, p.kind, p.message FROM (
      SELECT *, kind IN ('held', 'changed', 'different', 'withheld') AS minor ${from}
      ORDER BY minor, position OFFSET ${offset} LIMIT ${limit}
    ) p JOIN document d ON d.id = p.document_id ORDER BY p.minor, p.position`;
  return {
    problems: rows.map(({ key, ...row }) => ({ ...row, articleId: idOfKey(key) })),
    total: count?.total ?? 0,
  };
}

export async function listPushProblems(batchId: string, query: ProblemQuery): Promise<ProblemPage> {
  await findBatch(db(), batchId);
  const push = await latestPush(db(), batchId, (await findTarget(db(), query.target)).id);
  return problemPage("push", push?.id, query);
}
