import { z } from "zod";
import { seal } from "@/lib/server/platform/base/secrets";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const SEND_MAIL: JobType<{ id: string }> = {
  name: "send-mail",
  payload: z.object({ id: z.string() }),
};

/** Text from people or uploads, on one line and without the characters that reorder a line. */
export const oneLine = (text: string): string =>
  storable(text)
    .replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ")
    .trim();

/** Mails share one queue, so a mail server that hangs holds up only one job. */
export const queueAttempt = (tx: Tx, id: string, runAt?: Date): Promise<void> =>
  queueJob(tx, SEND_MAIL, { id }, { key: `mail ${id}`, queue: "mail", runAt });

interface NewMail {
  address: string;
  subject: string;
  /** Plain text. Galley sends no HTML, so nothing in it can become markup. */
  text: string;
  linkHash?: string;
  digestFor?: string;
}

export async function queueMail(tx: Tx, { subject, text, ...mail }: NewMail): Promise<void> {
  const { id } = await tx.mail.create({
    data: { ...mail, subject: oneLine(subject), sealedText: seal(text) },
  });
  await queueAttempt(tx, id);
}
