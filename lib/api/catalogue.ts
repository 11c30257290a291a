import { z } from "zod";
import { CatalogueItem, MatchKind, TagContext } from "@/lib/grafly/catalogue/item";
import { Done, endpoint, IdParams } from "./endpoint";

export const MatchState = z.enum(["doubtful", "missing", "matched", "own"]);
export type MatchState = z.infer<typeof MatchState>;

export const CatalogueMatch = z.object({
  key: z.string(),
  kind: MatchKind,
  name: z.string(),
  state: MatchState.describe("`own`: a person chose to keep its own spelling"),
  item: CatalogueItem.nullable(),
  candidates: z.array(CatalogueItem),
  decidedBy: z.string().nullable(),
});
export type CatalogueMatch = z.infer<typeof CatalogueMatch>;

const text = z
  .string()
  .max(3000)
  .regex(/^[^\0\p{Cs}]*$/u, "It holds a character that no key or id has");

export const readCatalogue = endpoint({
  method: "POST",
  path: "/targets/{id}/catalogue",
  summary: "Read the target's authors, taxonomies and tag types, and match the archive's objects to them",
  permission: "settle",
  params: IdParams,
  reply: z.object({ items: z.number(), profileChanged: z.boolean() }),
});

export const MatchQuery = z.object({
  state: MatchState.optional(),
  kind: MatchKind.optional(),
  q: z.string().max(200).optional(),
  offset: z.coerce.number<number | string>().int().min(0).max(2_000_000_000).default(0),
  limit: z.coerce.number<number | string>().int().min(1).max(200).default(50),
});
export type MatchQuery = z.infer<typeof MatchQuery>;

export const listMatches = endpoint({
  method: "GET",
  path: "/targets/{id}/matches",
  summary: "List how the archive's authors and taxonomies stand to the target's, doubtful ones first",
  permission: "read",
  params: IdParams,
  query: MatchQuery,
  reply: z.object({
    matches: z.array(CatalogueMatch),
    total: z.number(),
    states: z.record(MatchState, z.number()),
    tagTypes: z.array(z.string()),
    contexts: z.array(z.string()).describe("The ids of the system tag contexts"),
    namedContexts: z.array(TagContext),
  }),
});

export const listCatalogueItems = endpoint({
  method: "GET",
  path: "/targets/{id}/catalogue",
  summary: "Search the catalogue as last read; gives up to 200",
  permission: "read",
  params: IdParams,
  query: z.object({ kind: MatchKind, q: z.string().max(200).optional() }),
  reply: z.object({ items: z.array(CatalogueItem) }),
});

const Choice = z.discriminatedUnion("choice", [
  z.object({ key: text, choice: z.literal("match"), itemId: text }),
  z.object({ key: text, choice: z.enum(["own", "forget"]) }),
]);
export type Choice = z.infer<typeof Choice>;

export const decideMatch = endpoint({
  method: "PUT",
  path: "/targets/{id}/matches",
  summary: "Confirm a match, keep the object's own spelling, or forget the choice",
  permission: "settle",
  params: IdParams,
  body: Choice,
  reply: Done,
});

export const createCatalogueItem = endpoint({
  method: "POST",
  path: "/targets/{id}/catalogue/items",
  summary: "Create a missing author or taxonomy on the target; Graf.ly has no undo",
  permission: "sign",
  params: IdParams,
  body: z.object({
    key: text,
    parent: text.optional().describe("The id of the category above"),
    context: text.optional().describe("A context's id or name; needed for a system tag"),
  }),
  reply: CatalogueItem,
});
