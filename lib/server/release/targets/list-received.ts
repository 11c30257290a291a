import type { Reply } from "@/lib/api/endpoint";
import type { listSandboxDocuments } from "@/lib/api/targets";
import { idOfKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { findTarget } from "./find-target";

export async function listReceived(
  id: string,
  { offset, limit }: { offset: number; limit: number },
): Promise<Reply<typeof listSandboxDocuments>> {
  const { kind, entityId } = await findTarget(db(), id);
  if (kind !== "sandbox") throw new Refusal("conflict", "Only a sandbox can show what it has received.");
  const where = { entityId };
  const [{ _count: count }, objects, rows] = await Promise.all([
    db().sandboxDocument.aggregate({ where, _count: { _all: true, articleId: true } }),
    db().sandboxObject.count({ where }),
    db().sandboxDocument.findMany({ where, orderBy: { position: "asc" }, skip: offset, take: limit }),
  ]);
  return {
    articles: count.articleId,
    stubs: count._all - count.articleId,
    objects,
    documents: rows.map((row) => ({
      id: idOfKey(row.key),
      graflyId: row.articleId,
      title: plainText(row.title),
      receivedAt: row.receivedAt.toISOString(),
      text: row.text,
    })),
  };
}
