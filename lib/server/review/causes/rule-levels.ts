import type { listRules as endpoint } from "@/lib/api/causes";
import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { Policy } from "@/lib/core/model/types";
import { RULES } from "@/lib/core/check/rule-list";
import { describeRule } from "@/lib/core/rules/describe-rule";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

export async function listRules(): Promise<Reply<typeof endpoint>> {
  const { levels } = await readPolicy(db());
  return { rules: RULES.map((rule) => ({ ...describeRule(rule), setTo: levels[rule.id] ?? null })) };
}

export async function setRuleLevel(
  actor: Actor,
  id: string,
  to: Policy["levels"][string] | null,
): Promise<void> {
  const rule = RULES.find((candidate) => candidate.id === id);
  if (!rule) throw new Refusal("not_found", "There is no such rule.");
  if (rule.level === "error")
    throw new Refusal("conflict", "An error cannot be muted or given another level.");
  const level = to ?? rule.level;

  await transaction(async (tx) => {
    await lockChecking(tx);
    const before = (await readPolicy(tx)).levels[id] ?? rule.level;
    if (before === level) return;
    await updatePolicy(tx, ({ levels: { [id]: _old, ...others }, ...policy }) => ({
      ...policy,
      levels: level === rule.level ? others : { ...others, [id]: level },
    }));
    // Only documents with a finding of this rule are checked again. A muted rule has no stored findings, so
    // unmuting it checks every document.
    const where = Prisma.sql`d.id IN (
      SELECT document_id FROM finding WHERE cause IN (SELECT key FROM cause WHERE rule = ${id}))`;
    await queueRecheck(tx, before === "muted" ? "all" : { where }, `The rule “${rule.title}” was changed`);
    const summary = level === "muted" ? `Muted the rule “${rule.title}”` : `Made “${rule.title}” a ${level}`;
    await recordAudit(tx, actor, { action: "rule.set_level", summary, detail: { rule: id, before, level } });
  });
  await recheckNow();
}
