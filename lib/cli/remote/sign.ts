import { listDocuments } from "@/lib/api/documents";
import { call } from "@/lib/api/request";
import { signBatch, takeBackArticle } from "@/lib/api/signing";
import { counted } from "@/lib/server/platform/base/wording";
import { batchId, say, type Remote } from "./connect";
import { EXIT } from "./exit-codes";

export async function sign(
  remote: Remote,
  wanted: string,
  { partial, acceptOpenGaps }: { partial?: boolean; acceptOpenGaps?: boolean },
): Promise<number> {
  const params = { id: await batchId(remote, wanted) };
  const { id, digest, statement } = await call(
    signBatch,
    { params, body: { partial, acceptOpenGaps } },
    remote,
  );
  const { sent, part } = statement;
  say(
    `Signed ${counted(sent.articles, "article")} and ${counted(sent.stubs, "stub")}${part ? ` as part ${part.number}` : ""}.`,
  );
  if (part?.later) say(`Still in review: ${counted(part.later.articles, "article")}.`);
  say(`Signature ${id}, SHA-256 ${digest}`);
  return EXIT.ok;
}

/** A search finds an id exactly, but may find other articles that mention it. */
async function signedDocumentId(remote: Remote, batch: string, articleId: string): Promise<number> {
  for (let after: number | null | undefined; after !== null;) {
    const page = await call(listDocuments, { query: { batch, q: articleId, limit: 500, after } }, remote);
    const found = page.documents.find((row) => row.articleId === articleId && row.signed);
    if (found) return found.id;
    after = page.next;
  }
  throw new Error(`This batch has no signed article with the id ${articleId}.`);
}

export async function takeBack(
  remote: Remote,
  wanted: string,
  articleId: string,
  { reason }: { reason?: string },
): Promise<number> {
  const id = await signedDocumentId(remote, await batchId(remote, wanted), articleId);
  const { embedders } = await call(takeBackArticle, { params: { id }, body: { reason } }, remote);
  say(`${articleId} is back in review.`);
  if (embedders > 0)
    say(`Waiting for it, because it is their sub-article: ${counted(embedders, "article")}.`);
  return EXIT.ok;
}
