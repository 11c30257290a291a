import { stagesOf } from "@/lib/core/check/stages";
import { addressKey } from "@/lib/core/legacy-site/pages/address";
import { addressOfArticle } from "@/lib/core/legacy-site/parts/article-values";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { LIVE_ARTICLE } from "@/lib/server/archive/legacy-site/store/matches";
import { followKeys } from "@/lib/server/archive/legacy-site/store/saved-files";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, transaction } from "@/lib/server/platform/db/client";

/** Addresses are indexed, and an index entry has a size limit. */
const LONGEST_ADDRESS = 2000;
const ARTICLES_AT_ONCE = 100;

/** Those of these addresses that the saved site does not hold. */
export async function unsaved(urls: readonly string[]): Promise<string[]> {
  const reached = await followKeys(urls.flatMap((url) => addressKey(url) ?? []));
  return urls.filter((url) => reached.get(addressKey(url) ?? "")?.id === null);
}

/** Adds addresses to a fetch's queue. Each is fetched once, however often it is met. */
export async function queueAddresses(
  tx: Sql,
  uploadId: string,
  urls: readonly string[],
  { isPage, redirects = 0 }: { isPage: boolean; redirects?: number },
): Promise<void> {
  const usable = urls
    .map((url) => Object.assign(new URL(url), { hash: "", username: "", password: "" }))
    .filter(({ href }) => href.length <= LONGEST_ADDRESS);
  await tx.$executeRaw`
    INSERT INTO saved_fetch (upload_id, url, host, is_page, redirects)
    SELECT ${uploadId}, url, host, ${isPage}, ${redirects}
    FROM unnest(${usable.map(({ href }) => href)}::text[], ${usable.map(({ host }) => host)}::text[]) given (url, host)
    ON CONFLICT DO NOTHING`;
}

/** Queues the pages of the next few articles. Returns false when there are no more articles. */
export async function queueNextArticles(uploadId: string, after: number): Promise<boolean> {
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT d.id FROM document d WHERE d.id > ${after} AND ${LIVE_ARTICLE} ORDER BY d.id LIMIT ${ARTICLES_AT_ONCE}`;
  const ids = rows.map(({ id }) => id);
  if (ids.length === 0) return false;
  const { originalUrlPattern } = await appearanceSetting.read(db());
  const sources = await loadSources(db(), ids);
  const urls = await unsaved(
    sources.flatMap(
      ({ record }) => addressOfArticle(stagesOf(record, []).upgraded, originalUrlPattern) ?? [],
    ),
  );
  await transaction(async (tx) => {
    const { count } = await tx.savedUpload.updateMany({
      where: { id: uploadId, status: "reading" },
      data: { lastDocument: Math.max(...ids) },
    });
    if (count > 0) await queueAddresses(tx, uploadId, urls, { isPage: true });
  });
  return true;
}

/** The share counts articles, since the number of their pictures is not known in advance. */
export async function readFetchProgress(
  uploadId: string,
  lastDocument: number,
): Promise<{ share: number; refused: { host: string; addresses: number }[] }> {
  const refused = await db().$queryRaw<{ host: string; addresses: number }[]>`
    SELECT host, count(*)::int AS addresses FROM saved_fetch WHERE upload_id = ${uploadId} AND state = 'refused'
    GROUP BY host ORDER BY bool_or(is_page) DESC, addresses DESC, host LIMIT 20`;
  const waiting = await db().savedFetch.count({ where: { uploadId, state: "waiting", isPage: true } });
  const { _min, _max } = await db().document.aggregate({ _min: { id: true }, _max: { id: true } });
  const before = (_min.id ?? 1) - 1;
  return { share: Math.max(0, lastDocument - before - waiting) / ((_max.id ?? 1) - before), refused };
}
