import { PAGE_FACT } from "@/lib/core/model/page-difference";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { db } from "@/lib/server/platform/db/client";
import { compareArticles, dropMatches } from "./compare/compare-articles";
import { learnModel } from "./compare/learn-model";
import { inRound, Outdated, type Round } from "./compare/round";
import { summarise } from "./compare/summarise";
import { classifyPages } from "./compare/unclaimed-pages";
import { TwoThreads } from "./page-work/two-threads";
import { readUpload } from "./read-upload";
import { deleteUpload } from "./remove-uploads";

async function runRound(round: Round, threads: TwoThreads): Promise<void> {
  const isEmpty = (await db().savedUpload.count()) === 0;
  await dropMatches(round, { all: isEmpty });
  if (!isEmpty) {
    const model = await learnModel(round);
    await compareArticles(round, model, threads);
    await classifyPages(round, model);
  }
  const summary = JSON.stringify(await summarise());
  await inRound(round, async (bulk) => {
    if (isEmpty) await bulk.$executeRaw`DELETE FROM saved_site`;
    else
      await bulk.$executeRaw`UPDATE saved_site SET answered = asked, summary = ${summary}, done = 0, total = 0`;
    await bulk.$executeRaw`DELETE FROM pending_work WHERE topic = ${PAGE_FACT}`;
  });
}

async function settleWith(threads: TwoThreads, signal: AbortSignal): Promise<void> {
  for (;;) {
    signal.throwIfAborted();
    // Read first, so that any later change makes the round outdated.
    const site = await db().savedSite.findFirst();
    if (!site || site.answered === site.asked) return;
    const upload = await db().savedUpload.findFirst({
      where: { OR: [{ status: "removing" }, { status: "reading", rate: null }] },
      orderBy: { createdAt: "asc" },
    });
    if (upload) {
      await (upload.status === "removing"
        ? deleteUpload(upload.id, signal)
        : readUpload(upload, threads, signal));
      continue;
    }
    const pattern = (await appearanceSetting.read(db())).originalUrlPattern;
    await runRound({ asked: site.asked, version: site.version, pattern, signal }, threads).catch(
      (error: unknown) => {
        if (!(error instanceof Outdated)) throw error;
      },
    );
  }
}

/** Does whatever the saved site waits for: removing, reading, and then comparing. It can be cut off at any point. */
export function settleSite(signal: AbortSignal): Promise<void> {
  const threads = new TwoThreads();
  return settleWith(threads, signal).finally(() => threads.stop());
}
