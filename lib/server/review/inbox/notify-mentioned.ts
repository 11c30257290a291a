import { findMentions } from "@/lib/api/mentions";
import type { Actor } from "@/lib/api/roles";
import type { Tx } from "@/lib/server/platform/db/client";
import { notify, type News } from "./notify";

/** Tells the people whom the text mentions, and gives their ids. */
export async function notifyMentioned(
  tx: Tx,
  actor: Actor,
  news: Omit<News, "kind"> & { text: string },
): Promise<string[]> {
  if (!news.text.includes("@")) return [];
  const everyone = await tx.user.findMany({ where: { removedAt: null } });
  const ids = findMentions(news.text, everyone).flatMap((mention) => mention.ids);
  await notify(tx, actor, ids, { kind: "mention", ...news });
  return ids;
}
