import { Readable } from "node:stream";
import * as api from "@/lib/api/recipe";
import { recipeJsonSchema, writeRecipe } from "@/lib/api/recipe-file";
import { SAVABLE } from "@/lib/server/archive/fixes/savable";
import { db } from "@/lib/server/platform/db/client";
import { download } from "@/lib/server/platform/http/download";
import { route, type Route } from "@/lib/server/platform/http/route";
import { importRecipe } from "./import-recipe";
import { listEntries } from "./list-entries";
import { planImport } from "./plan-import";
import { advisedFixIds, readRecipe } from "./read-recipe";

async function countUnsavedFixes(): Promise<number> {
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM fix f
    WHERE NOT saved AND undone_at IS NULL AND ${SAVABLE} AND id <> ALL(${await advisedFixIds(db())}::int[])`;
  return count;
}

export const recipeRoutes: Route[] = [
  route(api.downloadRecipe, async () =>
    download("galley-recipe.json", "application/json", Readable.from([writeRecipe(await readRecipe(db()))])),
  ),
  route(api.getRecipeContents, async () => {
    const entries = await listEntries(db(), await readRecipe(db()));
    return {
      entries: entries.map(({ section, name, value }) => ({ section, name, value })),
      unsavedFixes: await countUnsavedFixes(),
    };
  }),
  route(api.getRecipeSchema, async () => recipeJsonSchema()),
  route(api.previewRecipe, async ({ body }) => (await planImport(db(), body.text)).plan),
  route(api.importRecipe, ({ actor, body }) => importRecipe(actor, body.text, body.digest)),
];
