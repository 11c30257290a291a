import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { SAVABLE } from "./savable";
import { REPLACE } from "./replace-task";

export function setFixSaved(actor: Actor, fixId: number, saved: boolean): Promise<void> {
  return transaction(async (tx) => {
    const fix = await tx.fix.findUnique({ where: { id: fixId } });
    if (!fix) throw new Refusal("not_found", "There is no such fix.");
    if (saved && fix.undoneAt) throw new Refusal("conflict", "That fix has been undone.");
    if (saved && !(await tx.$executeRaw`SELECT FROM fix f WHERE id = ${fixId} AND ${SAVABLE}`)) {
      const what =
        fix.kind === REPLACE ? "Its filter describes this review" : "An edit belongs to one article";
      throw new Refusal("conflict", `${what}, and cannot apply to later batches.`);
    }
    await tx.fix.update({ where: { id: fixId }, data: { saved } });
    const summary = `${saved ? "Saved" : "Stopped applying"} “${fix.label}” for later batches`;
    await recordAudit(tx, actor, { action: saved ? "fix.save" : "fix.unsave", summary, detail: { fixId } });
  });
}
