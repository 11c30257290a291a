import { randomBytes } from "node:crypto";
import { z } from "zod";
import type { Actor } from "@/lib/api/roles";
import { readAllowedHosts } from "@/lib/server/archive/appearance/allowed-hosts";
import { openSite } from "@/lib/server/archive/legacy-site/store/site-state";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const FETCH: JobType<{ id: string }> = {
  name: "fetch-saved-site",
  payload: z.object({ id: z.string() }),
};

/** One queue for all fetches, so that the site never gets more than the rate. */
const queueFetch = (tx: Tx, id: string): Promise<void> => queueJob(tx, FETCH, { id }, { queue: FETCH.name });

export function startFetch(actor: Actor, rate: number): Promise<{ id: string }> {
  return transaction(async (tx) => {
    await openSite(tx);
    if ((await readAllowedHosts(tx)).length === 0)
      throw new Refusal(
        "conflict",
        "Galley fetches only from allowed hosts, and there are none. An admin can allow the site’s host under Settings, Appearance.",
      );
    if (
      await tx.savedUpload.findFirst({
        where: { rate: { not: null }, status: { in: ["reading", "paused"] } },
      })
    )
      throw new Refusal("conflict", "Another fetch has not ended. Resume or remove that one.");
    const id = `site-${randomBytes(6).toString("hex")}`;
    const name = `Fetch of ${new Date().toISOString().slice(0, 10)}`;
    await tx.savedUpload.create({
      data: { id, name, rate, size: 0, status: "reading", createdByName: actor.name },
    });
    await recordAudit(tx, actor, {
      action: "site.fetch",
      summary: `Started to fetch the original pages, at ${rate} a second`,
    });
    await queueFetch(tx, id);
    return { id };
  });
}

export async function updateFetch(
  actor: Actor,
  id: string,
  { paused, rate }: { paused?: boolean; rate?: number },
): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const fetch = await tx.savedUpload.findFirst({
      where: { id, rate: { not: null }, status: { not: "removing" } },
    });
    if (!fetch) throw new Refusal("not_found", "The saved site has no such fetch.");
    const audit = (action: string, summary: string): Promise<void> =>
      recordAudit(tx, actor, { action, summary });
    if (rate !== undefined && rate !== fetch.rate) {
      await tx.savedUpload.update({ where: { id }, data: { rate } });
      await audit("site.pace", `Set the fetch to ${rate} requests a second`);
    }
    if (paused === true && fetch.status !== "paused") {
      if (fetch.status !== "reading") throw new Refusal("conflict", "This fetch has ended.");
      await tx.savedUpload.update({ where: { id }, data: { status: "paused" } });
      await audit("site.pause", "Paused the fetch of the original pages");
      await queueComparing(tx, { afresh: true });
    }
    if (paused === false) {
      await tx.savedFetch.updateMany({
        where: { uploadId: id, state: "refused" },
        data: { state: "waiting" },
      });
      await tx.savedUpload.update({ where: { id }, data: { status: "reading", failure: null } });
      await audit("site.resume", "Resumed the fetch of the original pages");
      await queueFetch(tx, id);
    }
  });
}
