import { z } from "zod";
import { endpoint } from "./endpoint";

export const RECIPE_LIMIT = 8_000_000;

export const RecipeEntry = z.object({
  section: z.string(),
  name: z.string(),
  value: z.string(),
});
export type RecipeEntry = z.infer<typeof RecipeEntry>;

export const RecipeChange = RecipeEntry.extend({
  before: z.string().nullable().describe("`null` if it is new here"),
  unseen: z.boolean().describe("A gap that no upload has shown here yet"),
});
export type RecipeChange = z.infer<typeof RecipeChange>;

export const RecipePlan = z.object({
  changes: z.array(RecipeChange),
  same: z.number().describe("Entries that are here already"),
  kept: z.array(RecipeEntry).describe("Decisions of this Galley that the recipe does not name. They stay"),
  batches: z.number().describe("Batches in review, which the changes reach at once"),
  approved: z.number().describe("Approved articles in them. An approval lapses if its article changes"),
  digest: z.string().describe("Of the changes"),
});
export type RecipePlan = z.infer<typeof RecipePlan>;

const text = z.string().max(RECIPE_LIMIT).describe("The content of the recipe's file");

export const downloadRecipe = endpoint({
  method: "GET",
  path: "/recipe",
  summary: "Download all that the team has decided in general, as one file",
  permission: "read",
  reply: "application/json",
});

export const getRecipeContents = endpoint({
  method: "GET",
  path: "/recipe/contents",
  summary: "List what the recipe holds, and the fixes that it does not hold",
  permission: "read",
  reply: z.object({
    entries: z.array(RecipeEntry),
    unsavedFixes: z.number().describe("Fixes and replacements that were not saved for later batches"),
  }),
});

export const getRecipeSchema = endpoint({
  method: "GET",
  path: "/recipe/schema",
  summary: "Read the recipe's format as JSON Schema",
  permission: "public",
  reply: z.record(z.string(), z.unknown()),
});

export const previewRecipe = endpoint({
  method: "POST",
  path: "/recipe-preview",
  summary: "Show what importing a recipe would change",
  permission: "read",
  body: z.object({ text }),
  reply: RecipePlan,
});

export const importRecipe = endpoint({
  method: "POST",
  path: "/recipe",
  summary: "Import a recipe; documents are fixed and checked again in the background",
  permission: "administer",
  body: z.object({
    text,
    digest: z
      .string()
      .max(100)
      .optional()
      .describe("The preview's. The call is refused if the changes differ now"),
  }),
  reply: RecipePlan,
});
