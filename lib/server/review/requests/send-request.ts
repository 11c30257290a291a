import { defaultRole, type Recipient } from "@/lib/api/requests";
import type { Actor } from "@/lib/api/roles";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import type { Tx } from "@/lib/server/platform/db/client";
import { notify } from "@/lib/server/review/inbox/notify";

interface Request {
  comment?: string | null;
  recipient?: Recipient | null;
}

/** Gives a recipient to the requests that this transaction has just recorded on the documents, and tells them. */
export async function sendRequest(tx: Tx, actor: Actor, ids: number[], request: Request): Promise<void> {
  if (ids.length === 0) return;
  const everyone = await tx.user.findMany({ where: { removedAt: null } });
  const to = request.recipient ?? { role: defaultRole(everyone.filter(({ id }) => id !== actor.id)) };
  const [personId, role] = "role" in to ? [null, to.role] : [to.personId, null];
  const people = everyone.flatMap((person) =>
    person.id === personId || person.role === role ? person.id : [],
  );
  if (request.recipient && people.length === 0) {
    const reason = role ? `Nobody has the role ${role}.` : "That person has no access to Galley.";
    throw new Refusal("invalid", `${reason} Choose another recipient.`);
  }

  const [{ requestId }] = await tx.$queryRaw<[{ requestId: number }]>`
    WITH made AS MATERIALIZED (
      SELECT id FROM decision
      WHERE document_id = ANY(${ids}::int[]) AND verdict = 'changes_requested' AND request_id IS NULL
    ), sent AS (
      UPDATE decision SET request_id = (SELECT min(id) FROM made), recipient_id = ${personId}::text,
        recipient_role = ${role}::user_role
      WHERE id = ANY(ARRAY(SELECT id FROM made))
    )
    SELECT min(id) AS "requestId" FROM made`;
  await notify(tx, actor, people, {
    kind: "request",
    summary: `asked ${role ? `the ${role}s` : "you"} for changes to ${counted(ids.length, "article")}`,
    text: request.comment,
    requestId,
    ...(ids.length === 1 ? { documentId: ids[0] } : { link: `/articles?request=${requestId}` }),
  });
}
