import { parseAdviceKey } from "@/lib/core/advice/advice-key";
import { RULES } from "@/lib/core/check/rule-list";
import { finderOf } from "@/lib/core/fixes/replacement";
import { asObject, type Json } from "@/lib/core/format/json";
import { messageOf } from "@/lib/core/format/reader/file-fault";
import { lookUpGap } from "@/lib/core/gaps/gap-lookup";
import { isOffered, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy } from "@/lib/core/model/types";
import type { Step } from "@/lib/core/recipe/steps";
import { unpublished } from "@/lib/core/rules/errors/unpublished";
import { Recipe, RECIPE_KIND, RECIPE_VERSION } from "./recipe-file";

/** Its message names the cause and the place, and is fit to show. */
export class RecipeFault extends Error {}

type Fault = { path: PropertyKey[]; message: string };

const FAULTS_SHOWN = 5;
const NO_RULE = "This version of Galley has no such rule";

const ruleOf = (cause: string) => RULES.find(({ id }) => id === cause.split(":")[0]);

/** Such a fix would publish the drafts of every later export, which nobody has seen. */
export const publishesDrafts = (step: Step): boolean => "cause" in step && ruleOf(step.cause) === unpublished;

/** A gap need not have been seen. Its rule must exist, and must be able to carry the resolution out. */
function* faultsOf({ levels, resolutions, fixes, declinedAdvice, profile }: Recipe): Generator<Fault> {
  for (const id of Object.keys(levels)) {
    const rule = RULES.find((each) => each.id === id);
    if (!rule) yield { path: ["levels", id], message: NO_RULE };
    else if (rule.level === "error")
      yield { path: ["levels", id], message: "An error cannot be muted or given another level" };
  }
  for (const [cause, resolution] of Object.entries(resolutions)) {
    const path = ["resolutions", cause];
    if (!lookUpGap(cause).definition) {
      if (!ruleOf(cause)) yield { path, message: NO_RULE };
      else if (resolution.action !== "pass") yield { path, message: "This rule's only resolution is “pass”" };
    } else if (resolution.action === "map") {
      const offered = resolutionsFor(cause, profile ?? DEFAULT_POLICY.profile);
      if (isOffered(offered, resolution)) continue;
      const targets = offered.options.flatMap((option) => option.targets.map(({ to }) => to)).join(", ");
      yield {
        path,
        message: `It cannot be mapped to “${resolution.to}”. Its targets are: ${targets || "none"}`,
      };
    }
  }
  for (const [index, step] of fixes.entries()) {
    const path = ["fixes", index];
    if (publishesDrafts(step)) yield { path, message: "A recipe cannot publish drafts or private articles" };
    if ("cause" in step && !ruleOf(step.cause)) yield { path: [...path, "cause"], message: NO_RULE };
    try {
      if (step.type === "replacement") finderOf(step);
    } catch (error) {
      yield { path: [...path, "find"], message: `The pattern cannot be used: ${messageOf(error)}` };
    }
  }
  for (const [index, key] of declinedAdvice.entries())
    if (!parseAdviceKey(key))
      yield { path: ["declinedAdvice", index], message: "Expected “gap CAUSE” or “fix KIND CAUSE”" };
}

function refusal(faults: Fault[]): RecipeFault {
  const shown = faults.slice(0, FAULTS_SHOWN).map(({ path, message }) => {
    const place = path.length > 0 ? `/${path.map(String).join("/")}`.slice(0, 200) : "the top";
    return `At ${place}: ${message.slice(0, 300).replace(/\.$/, "")}.`;
  });
  if (faults.length > shown.length) shown.push(`There are ${faults.length - shown.length} more faults.`);
  return new RecipeFault(shown.join(" "));
}

function parseJson(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch (error) {
    const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
    const conflict = text.search(/^<{7} /m);
    if (conflict >= 0) throw new RecipeFault(`Line ${lineAt(conflict)} has the mark of a merge conflict.`);
    const reason = messageOf(error).replace(
      / (?:in JSON )?at position (\d+).*/s,
      (_, offset: string) => ` on line ${lineAt(Number(offset))}`,
    );
    throw new RecipeFault(`It is not JSON: ${reason.replace(/\s+/g, " ")}.`);
  }
}

/** Throws a `RecipeFault` unless the whole recipe can be used. */
export function parseRecipe(text: string): Recipe {
  const value = parseJson(text.replace(/^\uFEFF/, ""));
  const { recipe, version } = asObject(value);
  if (recipe !== RECIPE_KIND)
    throw new RecipeFault(`It is not a recipe. A recipe has "recipe": "${RECIPE_KIND}" at its top.`);
  if (typeof version === "number" && version > RECIPE_VERSION)
    throw new RecipeFault(
      `It has version ${version}, and this Galley reads ${RECIPE_VERSION}. Upgrade Galley.`,
    );
  const parsed = Recipe.safeParse(value);
  if (!parsed.success) throw refusal(parsed.error.issues);
  const faults = [...faultsOf(parsed.data)];
  if (faults.length > 0) throw refusal(faults);
  return parsed.data;
}

/** The policy with the recipe laid over it. What the recipe does not name stays. */
export function withRecipe(policy: Policy, { settings, profile, ...recipe }: Recipe): Policy {
  const known = new Set(policy.exportTimes.map(String));
  return {
    ...policy,
    siteAddress: settings.siteAddress ?? policy.siteAddress,
    timeZone: settings.timeZone ?? policy.timeZone,
    originalUrlPattern: settings.originalUrlPattern || policy.originalUrlPattern,
    profile: profile ?? policy.profile,
    levels: { ...policy.levels, ...recipe.levels },
    resolutions: { ...policy.resolutions, ...recipe.resolutions },
    repeatedPassages: { ...policy.repeatedPassages, ...recipe.repeatedPassages },
    exportTimes: [...policy.exportTimes, ...recipe.exportTimes.filter((span) => !known.has(String(span)))],
    merges: { ...policy.merges, ...recipe.merges },
  };
}
