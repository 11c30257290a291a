import {
  SiteSummary,
  type getBatchCompared,
  type LegacySite,
  type SiteFurniture,
  type SiteUpload,
} from "@/lib/api/legacy-site";
import type { Reply } from "@/lib/api/endpoint";
import { LIMITS } from "@/lib/core/format/limits";
import { SITE_LIMITS } from "@/lib/core/legacy-site/intake/site-file";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { readFetchProgress } from "./fetch/fetch-queue";
import { countCompared } from "./store/matches";
import { modelOf } from "./store/site-state";

async function readUploads(): Promise<SiteUpload[]> {
  const uploads = await db().savedUpload.findMany({ orderBy: { createdAt: "asc" } });
  return Promise.all(
    uploads.map(
      async ({
        id,
        name,
        url,
        status,
        failure,
        pages,
        files,
        broken,
        skipped,
        rate,
        createdByName,
        ...upload
      }) => {
        const { share, refused } =
          rate === null
            ? { share: Number(upload.bytesRead) / (Number(upload.size) || 1), refused: [] }
            : await readFetchProgress(id, upload.lastDocument);
        return {
          ...{ id, name, url, status, failure, pages, files, broken, skipped, createdByName },
          share: status === "read" ? 1 : share,
          fetch: rate === null ? null : { rate, refused },
          createdAt: upload.createdAt.toISOString(),
        };
      },
    ),
  );
}

export async function readSiteStatus(): Promise<LegacySite> {
  // In this order, because an upload is marked as read in the transaction that asks for its comparison.
  const uploads = await readUploads();
  const site = await db().savedSite.findFirst();
  const model = modelOf(site?.model);
  const furniture = new Map<string, SiteFurniture>(
    model.furniture.map((each) => [each.signature, { ...each, furniture: true, decidedByName: null }]),
  );
  for (const decided of site ? await db().savedFurniture.findMany({ orderBy: { label: "asc" } }) : [])
    furniture.set(decided.signature, { pages: furniture.get(decided.signature)?.pages ?? 0, ...decided });
  const isComparing = site !== null && site.answered < site.asked;
  const isBusy = isComparing || uploads.some(({ status }) => status === "reading");
  return {
    status: !site
      ? "none"
      : isBusy
        ? "reading"
        : uploads.every(({ status }) => status === "failed")
          ? "failed"
          : "ready",
    uploads,
    comparing: isComparing ? { done: site.done, total: site.total } : null,
    summary: site?.summary ? parseStored(SiteSummary, site.summary) : null,
    learntFrom: model.pages,
    furniture: [...furniture.values()],
    limits: { uploadBytes: LIMITS.uploadBytes, ...SITE_LIMITS },
  };
}

export async function readBatchCompared(batchId: string): Promise<Reply<typeof getBatchCompared>> {
  await findBatch(db(), batchId);
  const site = await db().savedSite.findFirst({ select: { asked: true, answered: true } });
  if (!site) return { counts: null, open: 0, comparing: false };
  const [{ open = 0 } = {}] = await db().$queryRaw<{ open: number }[]>`
    SELECT count(*)::int AS open FROM saved_match m JOIN document d ON d.id = m.document_id
    WHERE m.batch_id = ${batchId} AND m.differences > 0 AND d.state <> 'excluded'
      AND EXISTS (SELECT FROM finding WHERE document_id = d.id AND cause LIKE 'page-%')`;
  return { counts: await countCompared(db(), batchId), open, comparing: site.answered < site.asked };
}
