import type { Parsed, Reply } from "@/lib/api/endpoint";
import { may, type Actor } from "@/lib/api/roles";
import { shareOf, type splitBatch as endpoint } from "@/lib/api/team";
import { withActivity } from "@/lib/server/archive/batch-state/activity";
import { findBatch, lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { notify } from "@/lib/server/review/inbox/notify";
import { WAITING } from "./waiting-sql";

type Person = Pick<Actor, "id" | "name">;

const PAGE = 10_000;

async function findAssignees(tx: Tx, ids: string[]): Promise<Person[]> {
  const users = await tx.user.findMany({ where: { id: { in: ids }, removedAt: null } });
  return [...new Set(ids)].map((id) => {
    const user = users.find((other) => other.id === id);
    if (!user) throw new Refusal("not_found", `The person with the id “${id}” has no access to Galley.`);
    if (!may(user.role, "decide"))
      throw new Refusal("invalid", `${user.name} is a ${user.role}, and cannot decide on articles.`);
    return { id, name: user.name };
  });
}

function assignPage(tx: Tx, assignmentId: number, assigneeId: string, ids: number[]): Promise<number> {
  return tx.$executeRaw`
    WITH changed AS (
      UPDATE document SET assignee_id = ${assigneeId}
      WHERE id = ANY(${ids}::int[]) AND assignee_id IS DISTINCT FROM ${assigneeId} RETURNING id)
    INSERT INTO assigned_document (document_id, assignment_id) SELECT id, ${assignmentId}::int FROM changed`;
}

/** Each person gets a run of neighbouring articles, which are often of one period and have the same faults. */
export async function splitBatch(
  actor: Actor,
  batchId: string,
  { assigneeIds, reassign }: Parsed<typeof endpoint>["body"],
): Promise<Reply<typeof endpoint>> {
  await findBatch(db(), batchId, ["in_review"]);
  return withActivity(batchId, "Splitting the batch", (report) =>
    transaction(async (tx) => {
      const batch = await lockBatch(tx, batchId, ["in_review"], "share");
      const people = await findAssignees(tx, assigneeIds);
      // In id order, as decisions and checks lock them, so that this cannot deadlock with those.
      const [{ ids }] = await tx.$queryRaw<[{ ids: number[] }]>`
        SELECT ARRAY(
          SELECT d.id FROM document d
          WHERE d.batch_id = ${batchId} AND ${WAITING} AND (${reassign}::boolean OR d.assignee_id IS NULL)
          ORDER BY d.id FOR UPDATE OF d) AS ids`;
      if (ids.length === 0)
        return {
          shares: [],
          message: `No pending article was ${reassign ? "left" : "without an assignee"}.`,
        };

      const shares = [];
      let done = 0;
      for (const [index, person] of people.entries()) {
        const share = ids.slice(done, done + shareOf(ids.length, people.length, index));
        if (share.length === 0) break;
        const { id } = await tx.assignment.create({
          data: { assigneeName: person.name, actorName: actor.name },
        });
        for (const page of pagesOf(share, PAGE)) {
          report(done, ids.length);
          await assignPage(tx, id, person.id, page);
          done += page.length;
        }
        await notify(tx, actor, [person.id], {
          kind: "assignment",
          summary: `assigned ${counted(share.length, "article")} of “${batch.name}” to you`,
          link: `/batches/${batchId}/articles?queue=me`,
        });
        shares.push({ ...person, articles: share.length });
      }
      const among = shares
        .map(({ name, articles }) => `${name} (${articles.toLocaleString("en")})`)
        .join(", ");
      const summary = `Split ${counted(ids.length, "article")} of “${batch.name}” among ${among}`;
      await recordAudit(tx, actor, { action: "batch.split", summary, batchId, detail: { shares, reassign } });
      return { shares, message: `${summary}.` };
    }),
  );
}
