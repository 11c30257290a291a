import { InboxKind, type InboxEntry } from "@/lib/api/inbox";
import { counted } from "@/lib/server/platform/base/wording";
import { Prisma, transaction } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { consoleUrl } from "@/lib/server/platform/mail/mail-settings";
import { oneLine, queueMail } from "@/lib/server/platform/mail/queue-mail";
import { readEntries } from "./read-entries";

const MOST_LISTED = 30;

const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;

/** Titles and comments are quoted, so that none can pass for a line of Galley's own. */
function describe({ actorName, summary, article, text, link }: InboxEntry): string {
  const quoted = shortened(text ?? "", 1000)
    .split("\n")
    .map(oneLine)
    .filter(Boolean);
  return [
    oneLine(`${actorName} ${summary}`),
    ...(article ? [`“${shortened(oneLine(article.title), 200)}”`] : []),
    ...quoted.map((line) => `> ${line}`),
    consoleUrl(link),
  ].join("\n");
}

function digestOf(entries: InboxEntry[]): { subject: string; text: string } {
  const counts = InboxKind.options.flatMap((kind) => {
    const { length } = entries.filter((entry) => entry.kind === kind);
    return length > 0 ? counted(length, kind, kind === "reply" ? "replies" : undefined) : [];
  });
  const rest = entries.length - MOST_LISTED;
  const paragraphs = [
    ...entries.slice(0, MOST_LISTED).map(describe),
    `${rest > 0 ? `${counted(rest, "more entry is", "more entries are")} in your` : "Your"} inbox: ${consoleUrl("/inbox")}`,
    `To turn these mails off: ${consoleUrl("/account")}`,
  ];
  return { subject: `Galley: ${counts.join(", ")}`, text: `${paragraphs.join("\n\n")}\n` };
}

/** Writes each person one mail about their unread entries. One transaction takes the entries and stores the mails. */
export function writeDigests(): Promise<void> {
  return transaction(async (tx) => {
    const taken = await tx.$queryRaw<{ id: number; userId: string }[]>`
      UPDATE inbox_entry SET awaits_digest = false
      WHERE id IN (SELECT id FROM inbox_entry WHERE awaits_digest ORDER BY id FOR UPDATE)
      RETURNING id, user_id AS "userId"`;
    for (const [userId, own] of groupBy(taken, ({ userId }) => userId)) {
      const person = await tx.user.findFirst({ where: { id: userId, wantsDigest: true, removedAt: null } });
      if (!person) continue;
      const unread = Prisma.sql`e.id = ANY(${own.map(({ id }) => id)}::int[]) AND e.read_at IS NULL`;
      const entries = await readEntries(tx, unread, own.length);
      if (entries.length > 0)
        await queueMail(tx, { address: person.email, digestFor: userId, ...digestOf(entries) });
    }
  });
}
