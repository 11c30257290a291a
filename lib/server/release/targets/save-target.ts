import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/api/roles";
import type { Pace, Target, TargetInput } from "@/lib/api/targets";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { seal } from "@/lib/server/platform/base/secrets";
import { findTarget, presentTarget, type TargetRow } from "./find-target";
import { lockTargets } from "./lock-targets";

/** A real Graf.ly may be serving readers, so it starts with a slow pace. */
const CAUTIOUS_PACE: Pace = { concurrency: 4, rate: 20 };
export const FAST_PACE: Pace = { concurrency: 8, rate: null };

export async function hasLedger(tx: Tx, targetId: string): Promise<boolean> {
  const where = { targetId, OR: [{ digest: { not: null } }, { sendingDigest: { not: null } }] };
  return (await tx.delivery.findFirst({ where })) !== null;
}

/** A Graf.ly that is added after a restore may have been added, and pushed to, after the backup too. */
export async function wasRestored(tx: Tx): Promise<boolean> {
  return (await tx.audit.findFirst({ where: { action: "backup.restore" }, select: { id: true } })) !== null;
}

async function refuseDuplicate(
  tx: Tx,
  own: Pick<TargetRow, "id" | "name" | "url" | "entityId">,
): Promise<void> {
  for (const other of await tx.target.findMany({ where: { id: { not: own.id } } })) {
    if (other.name.toLowerCase() === own.name.toLowerCase()) {
      throw new Refusal("conflict", `A target is already called ${other.name}.`);
    }
    if (other.url === own.url && other.entityId === own.entityId) {
      throw new Refusal(
        "conflict",
        `${other.name} is that Graf.ly already. Two ledgers would send everything twice.`,
      );
    }
  }
}

export async function addTarget(actor: Actor, input: TargetInput): Promise<Target> {
  const { name, kind, url, entityId, apiKey, assumptions = {}, faults } = input;
  const id = randomUUID();
  const real =
    url && entityId && apiKey ? { url, entityId, sealedKey: seal(apiKey), ...CAUTIOUS_PACE } : null;
  const sandbox = { url: null, entityId: id, faults: faults && JSON.stringify(faults), ...FAST_PACE };
  if (kind === "sandbox" && (url || apiKey)) {
    throw new Refusal(
      "invalid",
      "A sandbox is built in and has no address. Add any other server as staging.",
    );
  }
  const place = kind === "sandbox" ? sandbox : real;
  if (!place) throw new Refusal("invalid", "A real Graf.ly needs an address, an entity id and an API key.");

  return transaction(async (tx) => {
    await lockTargets(tx);
    const lookFirst = input.lookFirst ?? (kind !== "sandbox" && (await wasRestored(tx)));
    const data = { id, name, kind, assumptions: JSON.stringify(assumptions), lookFirst, ...place };
    await refuseDuplicate(tx, data);
    const target = presentTarget(await tx.target.create({ data }));
    await recordAudit(tx, actor, {
      action: "target.add",
      summary: `Added the target ${name}`,
      detail: target,
    });
    return target;
  });
}

/**
 * One push must not go to two places. A paused push that has delivered nothing does not count, because a wrong
 * address is one of the things that pause a push.
 */
async function refuseUnderPush(tx: Tx, { id, name }: TargetRow): Promise<void> {
  const push = await tx.push.findFirst({
    where: { targetId: id, endedAt: null, OR: [{ status: "running" }, { delivered: { gt: 0 } }] },
    select: { batch: { select: { name: true } } },
  });
  if (!push) return;
  throw new Refusal(
    "conflict",
    `The address of ${name} cannot change during the push of “${push.batch.name}”. Let it end, or cancel it, first.`,
  );
}

async function refuseUnsafeChange(tx: Tx, before: TargetRow, input: Partial<TargetInput>): Promise<void> {
  const moves = (input.url ?? before.url) !== before.url;
  const otherEntity = (input.entityId ?? before.entityId) !== before.entityId;
  const isSandbox = before.kind === "sandbox";
  if (
    isSandbox !== ((input.kind ?? before.kind) === "sandbox") ||
    (isSandbox && (moves || otherEntity || input.apiKey))
  ) {
    throw new Refusal(
      "invalid",
      "A sandbox cannot become a real Graf.ly, nor the reverse. Add another target.",
    );
  }
  if (before.fromEnvironment && (moves || otherEntity)) {
    throw new Refusal(
      "conflict",
      "GRAFLY_URL and GRAFLY_ENTITY_ID set this target's place. Change it there.",
    );
  }
  if (moves || otherEntity) await refuseUnderPush(tx, before);
  if (moves && !input.apiKey) throw new Refusal("invalid", "Enter the key again to use it at a new address.");
  if (otherEntity && (await hasLedger(tx, before.id))) {
    throw new Refusal(
      "conflict",
      "Documents have been sent to this entity. Add another target for another entity.",
    );
  }
}

export function changeTarget(actor: Actor, id: string, input: Partial<TargetInput>): Promise<Target> {
  const { apiKey, assumptions, faults, ...plain } = input;
  return transaction(async (tx) => {
    await lockTargets(tx);
    const before = await findTarget(tx, id);
    await refuseUnsafeChange(tx, before, input);
    await refuseDuplicate(tx, { ...before, ...plain });
    const data = {
      ...plain,
      listsHidden: before.listsHidden && (plain.url ?? before.url) === before.url,
      sealedKey: apiKey && seal(apiKey),
      assumptions: assumptions && JSON.stringify(assumptions),
      faults: faults && JSON.stringify(faults),
    };
    const after = presentTarget(await tx.target.update({ where: { id: before.id }, data }));
    await recordAudit(tx, actor, {
      action: "target.change",
      summary: `Changed the target ${after.name}${apiKey ? " and its key" : ""}`,
      detail: { before: presentTarget(before), after },
    });
    return after;
  });
}
