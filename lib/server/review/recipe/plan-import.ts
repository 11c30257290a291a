import { hash } from "node:crypto";
import { parseRecipe, RecipeFault } from "@/lib/api/parse-recipe";
import type { RecipePlan } from "@/lib/api/recipe";
import type { Recipe } from "@/lib/api/recipe-file";
import { adviceKey } from "@/lib/core/advice/advice-key";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import { listEntries } from "./list-entries";
import { readRecipe } from "./read-recipe";

function parse(text: string): Recipe {
  try {
    return parseRecipe(text);
  } catch (error) {
    if (!(error instanceof RecipeFault)) throw error;
    throw new Refusal("invalid", `The recipe cannot be used. ${error.message}`);
  }
}

/** Compares a recipe with what this Galley has decided. */
export async function planImport(
  tx: Tx,
  text: string,
): Promise<{ plan: RecipePlan; recipe: Recipe; current: Recipe }> {
  const given = parse(text);
  const current = await readRecipe(tx);
  // Advice that a person declined here stays declined.
  const fixes = given.fixes.filter(
    (step) => step.type !== "advice" || !current.declinedAdvice.includes(adviceKey(step.cause, step.kind)),
  );
  const recipe = { ...given, fixes };
  const here = new Map((await listEntries(tx, current)).map((entry) => [entry.key, entry]));
  const entries = await listEntries(tx, recipe);
  const changes = entries.flatMap(({ key, exact, ...entry }) => {
    const before = here.get(key);
    here.delete(key);
    return before?.exact === exact ? [] : [{ ...entry, before: before?.value ?? null }];
  });
  const [reach] = await tx.$queryRaw<[{ batches: number; approved: number }]>`
    SELECT (SELECT count(*)::int FROM batch WHERE status = 'in_review') AS batches,
      coalesce(sum(documents), 0)::int AS approved
    FROM state_tally WHERE state = 'approved' AND standing = 'current' AND kind = 'article'
      AND batch_id IN (SELECT id FROM batch WHERE status = 'in_review')`;
  const plan = {
    changes,
    same: entries.length - changes.length,
    kept: [...here.values()].map(({ section, name, value }) => ({ section, name, value })),
    ...reach,
    digest: hash("sha256", JSON.stringify(changes), "base64url"),
  };
  return { plan, recipe, current };
}
