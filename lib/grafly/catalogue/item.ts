import { z } from "zod";

/** The kinds that a legacy object can be matched to, named as the migration format names them. */
export const MatchKind = z.enum(["author", "category", "genre", "label", "system_tag", "tag"]);
export type MatchKind = z.infer<typeof MatchKind>;

export type ItemKind = MatchKind | "tag_type";

/** Where a system tag applies. Galley sends the id, and shows the name. */
export const TagContext = z.object({ id: z.string(), name: z.string() });
export type TagContext = z.infer<typeof TagContext>;

/** One entry of a target's catalogue, as the target spells it. */
export const CatalogueItem = z.object({
  id: z.string(),
  name: z.string(),
  slug: z.string().optional(),
  cssClass: z.string().optional(),
  role: z.string().optional(),
  parent: z.string().optional().describe("The name of the category above"),
  tagType: z.string().optional(),
  contexts: z.array(z.string()).optional().describe("The ids of a system tag's contexts"),
  contextNames: z.array(z.string()).optional().describe("Their names, in the same order"),
});
export type CatalogueItem = z.infer<typeof CatalogueItem>;

/** Graf.ly starts a slug with `/` and a class with `.`. The migration format does not. */
export const withoutLead = (text: string): string => text.replace(/^[/.#]+/, "");

/** The contexts of these system tags, each once, in the order of their ids. */
export function contextsOf(items: CatalogueItem[]): TagContext[] {
  const names = new Map(
    items.flatMap(({ contexts = [], contextNames }) =>
      contexts.map((id, at) => [id, contextNames?.[at] ?? id] as const),
    ),
  );
  return [...names.keys()].sort().map((id) => ({ id, name: names.get(id) ?? id }));
}
