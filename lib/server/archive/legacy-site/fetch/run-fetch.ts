import { setTimeout as sleep } from "node:timers/promises";
import { isAllowedUrl } from "@/lib/core/html/allowed-url";
import { neededFiles } from "@/lib/core/legacy-site/intake/needed-files";
import type { SiteFile } from "@/lib/core/legacy-site/intake/site-file";
import { readAllowedHosts } from "@/lib/server/archive/appearance/allowed-hosts";
import { MOST_REDIRECTS } from "@/lib/server/archive/legacy-site/store/saved-files";
import { fileRowOf, storeFiles } from "@/lib/server/archive/legacy-site/store/store-files";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { db, transaction } from "@/lib/server/platform/db/client";
import { fetchAddress } from "./fetch-address";
import { queueAddresses, queueNextArticles, unsaved } from "./fetch-queue";

const TRIES = 3;

interface Queued {
  id: number;
  uploadId: string;
  isPage: boolean;
  redirects: number;
}

async function store({ id, uploadId, isPage, redirects }: Queued, answer: SiteFile): Promise<void> {
  const isEndless = answer.kind === "redirect" && redirects >= MOST_REDIRECTS;
  const fault = `It redirects more than ${MOST_REDIRECTS} times.`;
  const file: SiteFile = isEndless ? { path: answer.path, url: answer.url, kind: "broken", fault } : answer;
  // Only a stylesheet may ask for more, so that an error page in a picture's place starts nothing.
  const kept: SiteFile =
    file.kind === "page" && !isPage ? { path: file.path, url: file.url, kind: "skipped" } : file;
  const needed = await unsaved(neededFiles(kept));
  await bulkTransaction(async (bulk) => {
    const open = await bulk.$queryRaw<
      object[]
    >`SELECT FROM saved_upload WHERE id = ${uploadId} AND status = 'reading' FOR UPDATE`;
    if (open.length === 0) return;
    const taken =
      await bulk.$executeRaw`UPDATE saved_fetch SET state = 'done' WHERE id = ${id} AND state = 'waiting'`;
    if (taken === 0) return;
    await storeFiles(bulk, uploadId, [fileRowOf(kept)]);
    if (kept.kind === "redirect")
      await queueAddresses(bulk, uploadId, [kept.target], { isPage, redirects: redirects + 1 });
    else await queueAddresses(bulk, uploadId, needed, { isPage: false });
  });
}

async function finish(id: string): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const fetch = await tx.savedUpload.findFirst({ where: { id, status: "reading" } });
    if (!fetch || (await tx.savedFetch.findFirst({ where: { uploadId: id, state: "waiting" } }))) return;
    const refused = await tx.savedFetch.findFirst({ where: { uploadId: id, state: "refused" } });
    const failure =
      fetch.pages > 0
        ? null
        : refused
          ? `The pages are on ${refused.host}, which is not an allowed host.`
          : fetch.broken > 0
            ? "No page could be fetched. The list of broken pages says why."
            : "There is no page to fetch: no article has an address, or all their pages are saved already.";
    await tx.savedUpload.update({ where: { id }, data: { status: failure ? "failed" : "read", failure } });
    await tx.savedFetch.deleteMany({ where: { uploadId: id, state: "done" } });
    const summary =
      failure ?? `Fetched ${counted(fetch.pages, "page")} and ${counted(fetch.files, "other file")}`;
    await recordAudit(tx, null, { action: failure ? "site.fail" : "site.read", summary });
    await queueComparing(tx, { afresh: true });
  });
}

/** Fetches one address at a time until the queue is empty, or the fetch is paused or removed. */
export async function runFetch(id: string, signal: AbortSignal): Promise<void> {
  let [notBefore, tries] = [0, 0];
  for (;;) {
    signal.throwIfAborted();
    const fetch = await db().savedUpload.findFirst({ where: { id, status: "reading" } });
    if (!fetch?.rate) return;
    if (Date.now() < notBefore) {
      // In short steps, so that a pause does not wait for a long Retry-After.
      await sleep(Math.min(notBefore - Date.now(), 1000), undefined, { signal });
      continue;
    }
    // A page's own files come before the next page, so that a paused fetch leaves whole pages.
    const next = await db().savedFetch.findFirst({
      where: { uploadId: id, state: "waiting" },
      orderBy: [{ isPage: "asc" }, { id: "asc" }],
    });
    if (!next) {
      if (!(await queueNextArticles(id, fetch.lastDocument))) await finish(id);
    } else if (!isAllowedUrl(next.url, await readAllowedHosts(db()))) {
      await db().savedFetch.updateMany({ where: { id: next.id }, data: { state: "refused" } });
    } else {
      notBefore = Date.now() + 1000 / fetch.rate;
      const { file, retryInMs } = await fetchAddress(next.url, signal);
      tries = retryInMs === undefined ? 0 : (tries + 1) % TRIES;
      notBefore = Math.max(notBefore, Date.now() + (retryInMs ?? 0));
      if (tries === 0) await store(next, file);
    }
  }
}
