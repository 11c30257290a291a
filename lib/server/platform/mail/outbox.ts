import type { Reply } from "@/lib/api/endpoint";
import type * as api from "@/lib/api/mail";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, transaction, type Prisma, type Tx } from "@/lib/server/platform/db/client";
import type { Mail, MailStatus } from "@/lib/server/platform/db/generated/client";
import { mailSettings } from "./mail-settings";
import { queueAttempt } from "./queue-mail";

const UNSENT: MailStatus[] = ["waiting", "failed", "unsure"];

export async function listMail(): Promise<Reply<typeof api.listMail>> {
  const latest = (statuses: MailStatus[], take: number): Promise<Mail[]> =>
    db().mail.findMany({ where: { status: { in: statuses } }, orderBy: { createdAt: "desc" }, take });
  const [unsent, sent, troubled] = await Promise.all([
    latest([...UNSENT, "sending"], 100),
    latest(["sent"], 5),
    db().mail.count({ where: { status: { in: UNSENT }, problem: { not: null } } }),
  ]);
  const mails = [...unsent, ...sent].map(({ id, address, subject, status, attempts, problem, ...times }) => ({
    ...{ id, address, subject, status, attempts, problem },
    createdAt: times.createdAt.toISOString(),
    dueAt: times.dueAt.toISOString(),
  }));
  return { server: mailSettings()?.host ?? null, troubled, mails };
}

async function changeUnsent(tx: Tx, id: string, data: Prisma.MailUpdateManyMutationInput): Promise<Mail> {
  const { count } = await tx.mail.updateMany({ where: { id, status: { in: UNSENT } }, data });
  const mail = await tx.mail.findUnique({ where: { id } });
  if (!mail) throw new Refusal("not_found", "There is no such mail.");
  if (count === 0) throw new Refusal("conflict", "That mail has been sent or cancelled in the meantime.");
  return mail;
}

export function retryMail(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    const { address } = await changeUnsent(tx, id, { status: "waiting", problem: null, dueAt: new Date() });
    await queueAttempt(tx, id);
    await recordAudit(tx, actor, { action: "mail.retry", summary: `Sent the mail to ${address} again` });
  });
}

export function cancelMail(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    const { address } = await changeUnsent(tx, id, { status: "cancelled", sealedText: null });
    await recordAudit(tx, actor, { action: "mail.cancel", summary: `Gave up the mail to ${address}` });
  });
}
