import { z } from "zod";
import { publishesDrafts } from "@/lib/api/parse-recipe";
import { Recipe, RECIPE_KIND, RECIPE_VERSION } from "@/lib/api/recipe-file";
import { Replacement } from "@/lib/api/replacements";
import { adviceKey } from "@/lib/core/advice/advice-key";
import { stepKey, type Step } from "@/lib/core/recipe/steps";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { sourceChoices } from "@/lib/server/archive/batches/source-choices";
import { SAFE, WHERE_ADVISED } from "@/lib/server/archive/fixes/plan-fix";
import { REPLACE } from "@/lib/server/archive/fixes/replace-task";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Fix } from "@/lib/server/platform/db/generated/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { readDeclined } from "@/lib/server/review/advice/declined";

const AdviceEnd = z.object({ fixIds: z.array(z.number()) });

/** The ids of the fixes that following the advice has made. */
export async function advisedFixIds(tx: Tx): Promise<number[]> {
  const ends = await tx.audit.findMany({ where: { action: "advice.end" }, select: { detail: true } });
  return ends.flatMap(({ detail }) => (detail ? parseStored(AdviceEnd, detail).fixIds : []));
}

function stepOf({ kind, cause, answer, label, saved }: Fix): Step {
  if (kind === REPLACE) {
    const { filter, ...replacement } = parseStored(Replacement, answer ?? "");
    const {
      batch: _batch,
      q: _q,
      state: _state,
      assignee: _assignee,
      sample: _sample,
      sort: _sort,
      ...lasting
    } = filter;
    return { type: "replacement", label, ...replacement, filter: lasting };
  }
  if (kind === SAFE && cause === null) return { type: "safe-fixes", label };
  const fix = { label, cause: cause ?? "", kind };
  if (!saved || answer === WHERE_ADVISED) return { type: "advice", ...fix };
  return { type: "fix", ...fix, answer: answer ?? undefined };
}

/** A recipe goes into git, so a user name and password in an address stay behind. */
const withoutLogin = (address: string): string => address.replace(/^(https?:\/\/)[^/?#]*@/i, "$1");

export async function readRecipe(tx: Tx): Promise<Recipe> {
  const policy = await readPolicy(tx);
  const { timeZone, originalUrlPattern, ...appearance } = await appearanceSetting.read(tx);
  const rows = await tx.fix.findMany({
    where: { OR: [{ saved: true }, { answer: WHERE_ADVISED }, { id: { in: await advisedFixIds(tx) } }] },
    orderBy: { id: "asc" },
  });
  const steps = new Map<string, Step>();
  const declined = new Set((await readDeclined(tx)).keys());
  for (const cause of Object.keys(policy.resolutions)) declined.delete(adviceKey(cause));
  const undone = new Set<string>();
  for (const row of rows) {
    const step = stepOf(row);
    const isStopped = row.answer === WHERE_ADVISED && !row.saved;
    if (step.type === "advice") undone[row.undoneAt ? "add" : "delete"](adviceKey(step.cause, step.kind));
    if (!row.undoneAt && !isStopped && !publishesDrafts(step) && !steps.has(stepKey(step)))
      steps.set(stepKey(step), step);
  }
  for (const key of undone) declined.add(key);
  const fixes = [...steps.values()].filter(
    (step) => step.type !== "advice" || !declined.has(adviceKey(step.cause, step.kind)),
  );
  const causes = fixes.flatMap((step) => ("cause" in step ? step.cause : []));
  const furniture = await tx.savedFurniture.findMany();

  return Recipe.parse({
    recipe: RECIPE_KIND,
    version: RECIPE_VERSION,
    settings: {
      siteAddress: policy.siteAddress && withoutLogin(policy.siteAddress),
      timeZone,
      originalUrlPattern: withoutLogin(originalUrlPattern),
      appearance,
    },
    sources: await sourceChoices.read(tx),
    profile: policy.profile,
    levels: { ...policy.levels },
    resolutions: { ...policy.resolutions },
    fixes,
    // Galley finds these two by itself. Only those that a person has decided on belong in the recipe.
    repeatedPassages: Object.fromEntries(
      Object.entries(policy.repeatedPassages).filter(([hash]) => causes.includes(`repeated-passage:${hash}`)),
    ),
    exportTimes: causes.some((cause) => cause.startsWith("export-date:")) ? policy.exportTimes : [],
    merges: { ...policy.merges },
    declinedAdvice: [...declined],
    furniture: Object.fromEntries(
      furniture.map(({ signature, label, furniture: dismissed }) => [signature, { label, dismissed }]),
    ),
  });
}
