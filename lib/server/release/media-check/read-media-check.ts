import type { MediaCheck } from "@/lib/api/media-check";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db } from "@/lib/server/platform/db/client";

const SHOWN = 100;
const HOSTS = 20;

export async function readMediaCheck(batchId: string): Promise<MediaCheck | null> {
  await findBatch(db(), batchId);
  const check = await db().mediaCheck.findFirst({ where: { batchId } });
  if (!check) return null;
  const groups = await db().mediaResult.groupBy({
    by: ["outcome", "host"],
    where: { checkId: check.id },
    _count: true,
    orderBy: [{ _count: { key: "desc" } }, { host: "asc" }],
  });
  const problems = await db().$queryRaw<MediaCheck["problems"]>`
    SELECT key, coalesce((SELECT label FROM shared_object WHERE key = m.key), '') AS title, url, verdict, reason
    FROM media_result m WHERE check_id = ${check.id} AND verdict IN ('dead', 'skipped') AND host IS NULL
    ORDER BY verdict, key LIMIT ${SHOWN}`;
  const count = (outcome: string): number =>
    groups.reduce((sum, group) => sum + (group.outcome === outcome ? group._count : 0), 0);
  return {
    running: check.endedAt === null,
    endedAt: check.endedAt?.toISOString() ?? null,
    waiting: count("waiting"),
    alive: count("alive"),
    dead: count("dead"),
    skipped: count("skipped"),
    hosts: groups
      .flatMap(({ host, _count: media }) => (host === null ? [] : { host, media }))
      .slice(0, HOSTS),
    problems,
  };
}
