import type { TeamProgress } from "@/lib/api/team";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally, sumOf } from "@/lib/server/archive/batch-state/read-tally";
import { db } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { pacePerHour } from "./pace";
import { WAITING } from "./waiting-sql";

type Read = { actorId: string; time: number };

/** Each article counts once for a person. Bulk decisions are left out, as they say nothing of how fast people read. */
async function readToday(batchId: string): Promise<Read[]> {
  const { timeZone } = await appearanceSetting.read(db());
  return db().$queryRaw`
    SELECT m.actor_id AS "actorId", extract(epoch FROM min(m.created_at))::float8 AS time FROM decision m
    WHERE m.via = 'read' AND m.created_at >= date_trunc('day', now(), ${timeZone}::text)
      AND m.undone_at IS NULL AND m.verdict <> 'pending'
      AND (SELECT batch_id FROM document WHERE id = m.document_id) = ${batchId}
    GROUP BY m.actor_id, m.document_id ORDER BY time`;
}

function workOf(waiting: number, read: Read[] = []): Omit<TeamProgress, "people" | "unassigned"> {
  const perHour = pacePerHour(read.map(({ time }) => time));
  return {
    waiting,
    today: read.length,
    perHour,
    secondsLeft: perHour && Math.ceil((3600 * waiting) / perHour),
  };
}

export async function teamProgress(batchId: string): Promise<TeamProgress> {
  await findBatch(db(), batchId);
  const [tally, read, assigned, reading, users] = await Promise.all([
    readTally(db(), [batchId]),
    readToday(batchId),
    db().$queryRaw<{ id: string; waiting: number }[]>`
      SELECT d.assignee_id AS id, count(*)::int AS waiting FROM document d
      WHERE d.batch_id = ${batchId} AND d.assignee_id IS NOT NULL AND ${WAITING} GROUP BY 1`,
    db().$queryRaw<{ id: string }[]>`
      SELECT user_id AS id FROM lease l
      WHERE open AND expires_at > now() AND (SELECT batch_id FROM document WHERE id = l.document_id) = ${batchId}`,
    db().user.findMany({ orderBy: { name: "asc" } }),
  ]);
  const articles = tally.filter(({ live, kind }) => live && kind === "article");
  const readBy = groupBy(read, ({ actorId }) => actorId);
  const people = users
    .map(({ id, name, removedAt }) => ({
      id,
      name,
      active: removedAt === null,
      decided: sumOf(articles, ({ state, decidedBy }) => state !== "pending" && decidedBy === id),
      reading: reading.some((reader) => reader.id === id),
      ...workOf(assigned.find((assignee) => assignee.id === id)?.waiting ?? 0, readBy.get(id)),
    }))
    .filter((person) => person.decided + person.waiting + person.today > 0 || person.reading);
  const waiting = sumOf(articles, ({ state }) => state === "pending");
  const unassigned = assigned.reduce((left, share) => Math.max(0, left - share.waiting), waiting);
  return { ...workOf(waiting, read), unassigned, people };
}
