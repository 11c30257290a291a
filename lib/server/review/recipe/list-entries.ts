import type { RecipeEntry } from "@/lib/api/recipe";
import type { Recipe } from "@/lib/api/recipe-file";
import { parseAdviceKey } from "@/lib/core/advice/advice-key";
import { RULES } from "@/lib/core/check/rule-list";
import { describeResolution, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { describeStep, stepKey, type Step } from "@/lib/core/recipe/steps";
import type { Tx } from "@/lib/server/platform/db/client";

export interface Entry extends RecipeEntry {
  /** Equal for the same decision in two recipes. */
  key: string;
  /** Equal if both decide it in the same way. */
  exact: string;
  unseen: boolean;
}

const NAMES: Record<string, string> = {
  siteAddress: "Legacy site's address",
  timeZone: "Time zone",
  originalUrlPattern: "Link to the original",
  theme: "Theme",
  masthead: "Masthead",
  tagline: "Tagline",
  locale: "Locale",
  direction: "Text direction",
  placement: "Placing of metadata",
  maxGenres: "Genres for one article",
  tagTypes: "Tag types",
  systemTagContexts: "System tag contexts",
  namedContexts: "Names of system tag contexts",
  titleTags: "Tags in titles",
  textTags: "Tags in text",
  attributes: "Attributes",
};

function inWords(value: unknown): string {
  if (value === "" || (Array.isArray(value) && value.length === 0)) return "None";
  if (Array.isArray(value)) return value.map(inWords).join(", ");
  if (typeof value !== "object" || value === null) return String(value);
  return Object.entries(value)
    .map(([name, part]) => `${name}: ${String(part)}`)
    .join(", ");
}

/** Made from what the step does, because a file's labels can say anything. */
function effectOf(step: Step): string {
  if (step.type === "safe-fixes") return "Every safe fix";
  if (step.type === "advice") return `${step.kind}, where Galley advises it`;
  if (step.type === "fix")
    return `${step.kind}${step.answer ? ` with “${step.answer}”` : ""}, for all of ${step.cause}`;
  const only = Object.keys(step.filter).length > 0 ? `, only for ${inWords(step.filter)}` : "";
  return `${step.pattern ? "The pattern " : ""}“${step.find}” becomes “${step.replace}”${only}`;
}

/** A recipe as a list of decisions, in words. */
export async function listEntries(tx: Tx, recipe: Recipe): Promise<Entry[]> {
  const { settings, sources, profile, levels, resolutions, fixes, merges, declinedAdvice, furniture } =
    recipe;
  const declined = declinedAdvice.map((key) => ({ key, cause: key, ...parseAdviceKey(key) }));
  const wanted = [...Object.keys(resolutions), ...declined.map(({ cause }) => cause)];
  const known = await tx.$queryRaw<{ key: string; title: string }[]>`
    SELECT key, title FROM cause WHERE key = ANY(${wanted}::text[])`;
  const titles = new Map(known.map(({ key, title }) => [key, title]));

  const entries = new Map<string, Entry>();
  const add = (section: string, id: string, name: string, value: string, more?: Partial<Entry>): void => {
    const key = `${section} ${id}`;
    entries.set(key, { key, section, name, value, exact: value, unseen: false, ...more });
  };
  const addFields = (section: string, fields: object = {}): void => {
    for (const [field, value] of Object.entries(fields))
      if (value !== undefined && value !== null) add(section, field, NAMES[field] ?? field, inWords(value));
  };

  const { appearance, originalUrlPattern, ...site } = settings;
  for (const [cause, resolution] of Object.entries(resolutions)) {
    const words = describeResolution(resolutionsFor(cause, profile ?? DEFAULT_POLICY.profile), resolution);
    const more = { exact: JSON.stringify(resolution), unseen: !titles.has(cause) };
    add("Resolutions", cause, titles.get(cause) ?? cause, words, more);
  }
  for (const step of fixes)
    add("Fixes and replacements", stepKey(step), describeStep(step), effectOf(step), { exact: "" });
  for (const [id, level] of Object.entries(levels))
    add("Rule levels", id, RULES.find((rule) => rule.id === id)?.title ?? id, level);
  for (const { key, cause, kind } of declined)
    add("Declined advice", key, titles.get(cause) ?? cause, kind ? `Do not apply ${kind}` : "Leave it open");
  for (const [key, id] of Object.entries(merges)) add("Merges", key, key, `Merged into ${id}`);
  for (const [signature, { label, dismissed }] of Object.entries(furniture))
    add("Furniture", signature, label, dismissed ? "Dismissed" : "Reported where it is lost");
  for (const [hash, word] of Object.entries(recipe.repeatedPassages))
    add("Repeats", hash, `Passage ${hash}`, `Holds the word “${word}”`);
  for (const span of recipe.exportTimes)
    add(
      "Repeats",
      String(span),
      "Time of an export",
      span.map((time) => new Date(time * 1000).toISOString()).join(" to "),
    );
  for (const name of sources.postTypes)
    add("WordPress", `type ${name}`, `Post type ${name}`, "Becomes articles");
  for (const name of sources.customFields) add("WordPress", `field ${name}`, `Custom field ${name}`, "Kept");
  addFields("Settings", { ...site, originalUrlPattern: originalUrlPattern || undefined });
  addFields("Appearance", appearance);
  addFields("Target profile", profile);
  return [...entries.values()];
}
