import { z } from "zod";
import { ACTION_IDS } from "@/lib/core/model/resolutions";
import { Appearance } from "./appearance";
import { CheckSettings } from "./causes";
import { DocumentFilter } from "./documents";
import { Replacement } from "./replacements";
import { SourceChoices } from "./sources";

export const RECIPE_KIND = "galley.recipe";
export const RECIPE_VERSION = 1;

const text = (most: number) =>
  z
    .string()
    .max(most)
    .refine((value) => value.isWellFormed() && !value.includes("\0"), "This holds a forbidden character.");

const cause = text(1000).min(1).describe("A rule's id, or RULE:KEY");
const kind = text(1000).min(1).describe("Which of the cause's fixes");
const label = text(2000).optional().describe("For people. It changes nothing");

const { timeZone, originalUrlPattern, ...look } = Appearance.shape;
const {
  q: _q,
  state: _state,
  assignee: _assignee,
  queue: _queue,
  request: _request,
  comments: _comments,
  sort: _sort,
  sample: _sample,
  batch: _batch,
  ...lasting
} = DocumentFilter.shape;

export const RecipeStep = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("fix"), label, cause, kind, answer: text(100_000).optional() }),
  z.strictObject({ type: z.literal("advice"), label, cause, kind }),
  z.strictObject({ type: z.literal("safe-fixes"), label }),
  z.strictObject({
    type: z.literal("replacement"),
    label,
    ...Replacement.shape,
    filter: z.strictObject(lasting).default({}),
  }),
]);

const Resolution = z.discriminatedUnion("action", [
  z.strictObject({ action: z.enum(ACTION_IDS).exclude(["map"]) }),
  z.strictObject({ action: z.literal("map"), to: text(200).min(1) }),
]);

/** All that a team has decided in general. Only `recipe` and `version` are required. */
export const Recipe = z.strictObject({
  $schema: z.string().optional(),
  recipe: z.literal(RECIPE_KIND),
  version: z.literal(RECIPE_VERSION),
  settings: z
    .strictObject({
      siteAddress: CheckSettings.shape.siteAddress.optional(),
      timeZone: timeZone.unwrap().optional(),
      originalUrlPattern: originalUrlPattern.unwrap().optional(),
      appearance: z.strictObject(look).optional(),
    })
    .default({}),
  sources: z.strictObject(SourceChoices.shape).prefault({}).describe("What to take from a WordPress export"),
  profile: z
    .strictObject({
      ...CheckSettings.shape.profile.shape,
      namedContexts: z.array(z.strictObject({ id: z.string(), name: z.string() })).optional(),
    })
    .optional()
    .describe("What the target accepts"),
  levels: z
    .record(cause, z.enum(["warning", "gap", "note", "muted"]))
    .default({})
    .describe("By rule id"),
  resolutions: z.record(cause, Resolution).default({}).describe("By cause"),
  fixes: z.array(RecipeStep).max(10_000).default([]).describe("They are applied in this order"),
  repeatedPassages: z
    .record(z.string().regex(/^\d{1,16}$/), text(100))
    .default({})
    .describe("The passages that a fix names: from each one's hash to a word in it"),
  exportTimes: z
    .array(z.tuple([z.number().min(-1e11).max(1e11), z.number().min(-1e11).max(1e11)]))
    .default([])
    .describe("For fixes of `export-date`: the spans, in UNIX seconds, in which an export dated articles"),
  merges: z
    .record(text(2000).regex(/^(author|media\.[^:]*|taxonomy\.[^:]*):/), z.string().min(1).max(2000))
    .default({})
    .describe("From the key of a duplicate to the id that replaces it"),
  declinedAdvice: z.array(text(1000)).default([]),
  furniture: z
    .record(text(1000), z.strictObject({ label: text(2000), dismissed: z.boolean() }))
    .default({})
    .describe("What people decided about things that the legacy site added to its pages, by signature"),
});
export type Recipe = z.infer<typeof Recipe>;

export const recipeJsonSchema = (): Record<string, unknown> => ({
  ...z.toJSONSchema(Recipe, { io: "input", unrepresentable: "any" }),
  title: "Galley recipe",
});

const sorted = <Value>(table: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1)));

/** The same decisions always give the same text, so a diff shows only what was decided since. */
export function writeRecipe(given: Recipe): string {
  const recipe = Recipe.parse(given);
  const { sources, levels, resolutions, merges, repeatedPassages, furniture } = recipe;
  const tidy: Recipe = {
    ...recipe,
    sources: { postTypes: sources.postTypes.toSorted(), customFields: sources.customFields.toSorted() },
    levels: sorted(levels),
    resolutions: sorted(resolutions),
    repeatedPassages: sorted(repeatedPassages),
    exportTimes: recipe.exportTimes.toSorted(([a], [b]) => a - b),
    merges: sorted(merges),
    declinedAdvice: recipe.declinedAdvice.toSorted(),
    furniture: sorted(furniture),
  };
  return `${JSON.stringify(tidy, null, 2)}\n`;
}
