import type { arrangeDocument as endpoint, Arrangement } from "@/lib/api/arrangements";
import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { layChanges } from "@/lib/server/archive/fixes/lay-changes";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction } from "@/lib/server/platform/db/client";
import { loadBody } from "./load-body";
import { lockForEditing } from "./lock-for-editing";
import { planStep } from "./plan-step";
import { readOutline } from "./read-outline";

/** Stores one step as an edit that can be undone. It is refused if the body is no longer what the editor saw. */
export async function arrangeDocument(
  actor: Actor,
  id: number,
  { seen, step }: Arrangement,
): Promise<Reply<typeof endpoint>> {
  const done = await transaction(async (tx) => {
    const { batchId, title } = await lockForEditing(tx, id);
    const body = await loadBody(tx, id);
    if (body.version !== seen)
      throw new Refusal(
        "conflict",
        "Someone changed the article meanwhile. Look at it again, then repeat this.",
      );
    const { label, changes } = await planStep(tx, body, step);
    if (changes.length === 0) return { fixId: null, label: "Nothing changed" };
    const fix = {
      label,
      summary: `${label} in “${title.slice(0, 120)}”`,
      kind: "edit",
      batchId,
      documentId: id,
    };
    const planned = changes.map((change) => ({ documentId: id, change }));
    return { fixId: await layChanges(tx, actor, fix, planned), label };
  });
  if (done.fixId !== null) await recheckNow([id]);
  return { ...done, outline: await readOutline(id) };
}
