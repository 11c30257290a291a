import type { SiteList, SiteListItem } from "@/lib/api/legacy-site";
import { liveAddress } from "@/lib/core/legacy-site/pages/address";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { PAGES_WITHOUT_ARTICLE } from "./compare/unclaimed-pages";

const LISTS: Record<SiteList, Prisma.Sql> = {
  "pages-without-article": Prisma.sql`
    SELECT id, coalesce(nullif(title, ''), path) AS title, url AS address, NULL::text AS reason FROM (${PAGES_WITHOUT_ARTICLE}) pages`,
  "articles-without-page": Prisma.sql`
    SELECT m.document_id AS id, d.title, m.url AS address, m.outcome::text AS reason
    FROM saved_match m JOIN document d ON d.id = m.document_id WHERE m.file_id IS NULL`,
  "broken-pages": Prisma.sql`SELECT id, path AS title, NULL::text AS address, fault AS reason FROM saved_file WHERE kind = 'broken'`,
};

export async function listSite(
  list: SiteList,
  { after, limit }: { after: number; limit: number },
): Promise<{ items: SiteListItem[]; next: number | null }> {
  const rows = await db().$queryRaw<
    SiteListItem[]
  >`SELECT * FROM (${LISTS[list]}) items WHERE id > ${after} ORDER BY id LIMIT ${limit + 1}`;
  const items = rows.slice(0, limit);
  if (list === "pages-without-article")
    for (const item of items) item.address = liveAddress("", item.address ?? "");
  return { items, next: rows.length > limit ? (items.at(-1)?.id ?? null) : null };
}
