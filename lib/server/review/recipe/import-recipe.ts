import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { withRecipe } from "@/lib/api/parse-recipe";
import type { RecipePlan } from "@/lib/api/recipe";
import type { Recipe } from "@/lib/api/recipe-file";
import type { Actor } from "@/lib/api/roles";
import { describeStep, stepKey, type Step } from "@/lib/core/recipe/steps";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { sourceChoices } from "@/lib/server/archive/batches/source-choices";
import { SAFE, WHERE_ADVISED } from "@/lib/server/archive/fixes/plan-fix";
import { REPLACE } from "@/lib/server/archive/fixes/replace-task";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { storeDeclined } from "@/lib/server/review/advice/declined";
import { queueImportedFixes } from "./imported-fixes";
import { planImport } from "./plan-import";

function columnsOf(step: Step): { kind: string; cause?: string; answer?: string } {
  if (step.type === "safe-fixes") return { kind: SAFE };
  if (step.type !== "replacement")
    return { kind: step.kind, cause: step.cause, answer: step.type === "fix" ? step.answer : WHERE_ADVISED };
  const { type: _type, label: _label, ...replacement } = step;
  return { kind: REPLACE, answer: JSON.stringify(replacement) };
}

async function saveFixes(tx: Tx, actor: Actor, recipe: Recipe, current: Recipe): Promise<number[]> {
  const known = new Set(current.fixes.map(stepKey));
  const ids: number[] = [];
  for (const step of recipe.fixes) {
    if (known.has(stepKey(step))) continue;
    known.add(stepKey(step));
    const by = { actorId: actor.id, actorName: actor.name };
    const data = { ...columnsOf(step), ...by, label: describeStep(step), saved: true };
    ids.push((await tx.fix.create({ data })).id);
  }
  return ids;
}

async function saveSettings(tx: Tx, actor: Actor, recipe: Recipe, current: Recipe): Promise<void> {
  const before = await readPolicy(tx);
  const { timeZone, originalUrlPattern } = await updatePolicy(tx, (policy) => withRecipe(policy, recipe));
  const appearance = { ...(await appearanceSetting.read(tx)), ...recipe.settings.appearance };
  await appearanceSetting.write(tx, { ...appearance, timeZone, originalUrlPattern });
  if (!isDeepStrictEqual(before, await readPolicy(tx)))
    await queueRecheck(tx, "all", `${actor.name} imported a recipe`);
  if (before.originalUrlPattern !== originalUrlPattern) await queueComparing(tx, { afresh: true });

  const both = (list: keyof Recipe["sources"]): string[] => [
    ...new Set([...current.sources[list], ...recipe.sources[list]]),
  ];
  await sourceChoices.write(tx, { postTypes: both("postTypes"), customFields: both("customFields") });
}

async function noteResolutions(tx: Tx, actor: Actor, recipe: Recipe, current: Recipe): Promise<void> {
  const data = Object.entries(recipe.resolutions).flatMap(([cause, resolution]) => {
    if (isDeepStrictEqual(current.resolutions[cause], resolution)) return [];
    const how = resolution.action === "map" ? `map to ${resolution.to}` : resolution.action;
    return { cause, kind: "resolution" as const, text: `Settled by a recipe: ${how}`, actorName: actor.name };
  });
  await tx.gapNote.createMany({ data });
}

async function saveFurniture(tx: Tx, actor: Actor, recipe: Recipe, current: Recipe): Promise<void> {
  const changed = Object.entries(recipe.furniture).filter(
    ([signature, { dismissed }]) => current.furniture[signature]?.dismissed !== dismissed,
  );
  for (const [signature, { label, dismissed }] of changed) {
    const data = { label, furniture: dismissed, decidedByName: actor.name };
    await tx.savedFurniture.upsert({ where: { signature }, create: { signature, ...data }, update: data });
  }
  if (changed.length === 0) return;
  await tx.$executeRaw`UPDATE saved_match SET version = 0 WHERE file_id IS NOT NULL`;
  await queueComparing(tx);
}

/** Adds a recipe's decisions to this Galley's, all or none. Where both decide one thing, the recipe wins. */
export async function importRecipe(actor: Actor, text: string, digest?: string): Promise<RecipePlan> {
  const imported = await transaction(async (tx) => {
    await lockChecking(tx);
    const { plan, recipe, current } = await planImport(tx, text);
    if (digest !== undefined && digest !== plan.digest)
      throw new Refusal("conflict", "Something was decided since the preview. Look at the changes again.");
    if (plan.changes.length === 0) return plan;

    await saveSettings(tx, actor, recipe, current);
    await noteResolutions(tx, actor, recipe, current);
    await saveFurniture(tx, actor, recipe, current);
    await storeDeclined(tx, actor, recipe.declinedAdvice, []);
    const fixIds = await saveFixes(tx, actor, recipe, current);
    await queueImportedFixes(tx, fixIds);
    await recordAudit(tx, actor, {
      action: "recipe.import",
      summary: `Imported a recipe with ${counted(plan.changes.length, "change")}`,
      detail: { sha256: hash("sha256", text), changes: plan.changes, fixIds },
    });
    return plan;
  });
  await recheckNow();
  return imported;
}
