import { z } from "zod";
import { CHECKS_VERSION } from "@/lib/core/check/checks-version";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import { setting } from "@/lib/server/platform/settings/setting";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";

const checksSetting = setting("checks", z.object({ version: z.string().nullable().default(null) }));

const REASON = "Galley was upgraded, and its new rules or converters changed this article";

/** A superseded document can still hold the definition of an object. */
const IN_USE = Prisma.sql`(d.standing <> 'superseded' OR d.id IN (SELECT document_id FROM shared_object))`;

/**
 * Queues every document if other rules or converters made the stored checks. An approval lapses only if the
 * re-check gives another digest, and what has been signed is never written again.
 */
export async function refreshChecks(): Promise<void> {
  if ((await checksSetting.read(db())).version === CHECKS_VERSION) return;
  await transaction(async (tx) => {
    await lockChecking(tx);
    const { version: previous } = await checksSetting.read(tx);
    if (previous === CHECKS_VERSION) return;
    await checksSetting.write(tx, { version: CHECKS_VERSION });
    const documents = await queueRecheck(tx, { where: IN_USE }, REASON);
    if (documents === 0) return;
    await tx.fingerprint.deleteMany();
    const batches = await tx.batch.findMany({ where: { status: { notIn: ["withdrawn", "ingesting"] } } });
    for (const { id } of batches) await queueSweep(tx, id);
    await recordAudit(tx, null, {
      action: "checks.upgrade",
      summary: `Galley was upgraded, so it checks ${counted(documents, "document")} again`,
      detail: { previous, version: CHECKS_VERSION },
    });
  });
}
