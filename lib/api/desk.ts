import { z } from "zod";
import { DocumentFilter } from "./documents";
import { endpoint, RowId } from "./endpoint";

export const assignDocuments = endpoint({
  method: "POST",
  path: "/assignments",
  summary: "Assign articles to a person, by filter or by their numbers",
  permission: "decide",
  body: z
    .object({
      assigneeId: z.string().max(100).nullable().describe("`null` leaves them to nobody"),
      filter: DocumentFilter.optional(),
      documentIds: z.array(RowId).max(10_000).optional(),
    })
    .refine((body) => !body.filter !== !body.documentIds, {
      message: "Give exactly one of filter and documentIds",
    }),
  reply: z.object({ assigned: z.number(), message: z.string() }),
});
