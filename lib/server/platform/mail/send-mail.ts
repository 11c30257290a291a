import { log } from "@/lib/server/platform/base/log";
import { unseal } from "@/lib/server/platform/base/secrets";
import { db, transaction } from "@/lib/server/platform/db/client";
import type { Mail, MailStatus } from "@/lib/server/platform/db/generated/client";
import { handOver } from "./hand-over";
import { mailSettings } from "./mail-settings";
import { oneLine, queueAttempt } from "./queue-mail";

/** The waits double from a minute up to four hours, so these attempts take about three days. */
const MOST_ATTEMPTS = 26;
const waitAfter = (attempts: number): number => Math.min(2 ** (attempts - 1), 240) * 60_000;
const KEPT_MS = 30 * 86_400_000;

async function isWanted({ linkHash, digestFor }: Mail): Promise<boolean> {
  if (linkHash) return (await db().oneTimeLink.count({ where: { hash: linkHash } })) > 0;
  if (digestFor)
    return (await db().user.count({ where: { id: digestFor, wantsDigest: true, removedAt: null } })) > 0;
  return true;
}

/** A mail server may repeat what it was given in its refusal: the password, or a one-time link. */
function withoutSecrets(message: string): string {
  const { user = "", pass = "" } = mailSettings()?.login ?? {};
  const encoded = [`\0${user}\0${pass}`, pass].map((text) => Buffer.from(text).toString("base64"));
  const secrets = pass ? [...encoded, pass] : [];
  const cleaned = secrets.reduce((text, secret) => text.replaceAll(secret, "[hidden]"), message);
  return oneLine(cleaned.replace(/\/join#\S+/g, "/join#[hidden]")).slice(0, 500);
}

function statusAfter(error: unknown, textGiven: boolean, attempts: number): MailStatus {
  const { responseCode, command } = error as { responseCode?: number; command?: string };
  if (textGiven && !(responseCode && responseCode >= 400)) return "unsure";
  // A refused login or sender is a fault in the settings, which an admin may yet correct.
  const final = (responseCode ?? 0) >= 500 && (command === "RCPT TO" || textGiven);
  return final || attempts >= MOST_ATTEMPTS ? "failed" : "waiting";
}

async function noteFailure(
  { id, attempts: before }: Mail,
  error: unknown,
  textGiven: boolean,
): Promise<void> {
  const attempts = before + 1;
  const status = statusAfter(error, textGiven, attempts);
  const problem = withoutSecrets(error instanceof Error ? error.message : String(error));
  const dueAt = new Date(Date.now() + waitAfter(attempts));
  log.warn({ mail: id, status, problem }, "a mail was not sent");
  await transaction(async (tx) => {
    const where = { id, status: textGiven ? "sending" : "waiting" } as const;
    const { count } = await tx.mail.updateMany({ where, data: { status, attempts, problem, dueAt } });
    if (count > 0 && status === "waiting") await queueAttempt(tx, id, dueAt);
  });
}

/**
 * Makes one attempt. The mail is marked before the server gets its text, so Galley repeats only what cannot have
 * arrived. If the answer is lost, the mail is unsure, and an admin decides.
 */
export async function sendMail(id: string, signal: AbortSignal): Promise<void> {
  await db().mail.updateMany({
    where: { id, status: "sending" },
    data: { status: "unsure", problem: "Galley stopped while the mail server had the text." },
  });
  const where = { id, status: "waiting" } as const;
  const mail = await db().mail.findFirst({ where });
  if (!mail) return;
  if (!(await isWanted(mail))) {
    await db().mail.updateMany({ where, data: { status: "cancelled", sealedText: null } });
    return;
  }

  let textGiven = false;
  async function mark(): Promise<void> {
    const { count } = await db().mail.updateMany({ where, data: { status: "sending" } });
    if (count === 0) throw new Error("The mail was cancelled or sent in the meantime.");
    textGiven = true;
  }
  try {
    const settings = mailSettings();
    if (!settings) throw new Error("SMTP_URL is not set for the worker.");
    await handOver(settings, { ...mail, text: unseal(mail.sealedText ?? "") }, mark, signal);
  } catch (error) {
    if (!textGiven) signal.throwIfAborted();
    return noteFailure(mail, error, textGiven);
  }
  await db().mail.update({
    where: { id },
    data: { status: "sent", sealedText: null, problem: null, attempts: { increment: 1 } },
  });
  await db().mail.deleteMany({
    where: { status: { in: ["sent", "cancelled"] }, createdAt: { lt: new Date(Date.now() - KEPT_MS) } },
  });
}
