import { z } from "zod";
import type { Actor } from "@/lib/api/roles";
import type { Tx } from "@/lib/server/platform/db/client";
import type { InboxKind } from "@/lib/server/platform/db/generated/client";
import { storable } from "@/lib/server/platform/db/storable";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";
import { mailSettings } from "@/lib/server/platform/mail/mail-settings";

export const WRITE_DIGESTS: JobType<object> = { name: "write-digests", payload: z.object({}) };

export interface News {
  kind: InboxKind;
  /** A sentence without its subject: "assigned 40 articles to you". */
  summary: string;
  /** What the actor wrote. */
  text?: string | null;
  /** The one article that it concerns. The inbox shows its title, and leads to its current revision. */
  documentId?: number | null;
  /** A path in the console, where there is no single article. */
  link?: string;
  requestId?: number;
  commentId?: number;
}

/**
 * Puts one entry in each person's inbox. Call it once for an action, in the action's own transaction.
 * It leaves out the actor, and people whose access was removed.
 */
export async function notify(tx: Tx, actor: Actor, userIds: string[], news: News): Promise<void> {
  const people = await tx.user.findMany({ where: { id: { in: userIds, not: actor.id }, removedAt: null } });
  if (people.length === 0) return;
  const mail = mailSettings();
  const data = people.map(({ id, wantsDigest }) => ({
    ...news,
    summary: storable(news.summary),
    text: news.text ? storable(news.text) : null,
    userId: id,
    actorName: actor.name,
    awaitsDigest: !!mail && wantsDigest,
  }));
  await tx.inboxEntry.createMany({ data });
  if (!mail || !data.some(({ awaitsDigest }) => awaitsDigest)) return;

  // Digests are due at fixed times, so steady news never puts one off. Each person has a job of their own,
  // so that a long transaction does not hold the job's row against the whole team.
  const period = Math.max(1, mail.digestMinutes * 60_000);
  const due = Math.ceil(Date.now() / period) * period;
  await queueJob(tx, WRITE_DIGESTS, {}, { key: `digests ${due} ${actor.id}`, runAt: new Date(due) });
}
