import { z } from "zod";
import { endpoint, RowId } from "./endpoint";

export const AuditRow = z.object({
  id: z.number(),
  createdAt: z.string(),
  actorName: z.string(),
  action: z.string().describe("`noun.verb`, such as `batch.sign`"),
  summary: z.string(),
  batch: z.object({ id: z.string(), name: z.string() }).nullable(),
  document: z.object({ id: z.number(), title: z.string() }).nullable(),
  detail: z.string().nullable().describe("JSON text"),
});
export type AuditRow = z.infer<typeof AuditRow>;

export const AuditFilter = z.object({
  q: z
    .string()
    .max(200)
    .optional()
    .describe("Words of the summary or the name; case and accents are ignored"),
  batch: z.string().max(100).optional(),
  actor: z.string().max(100).optional().describe("A person's id, or `galley` for what it did by itself"),
  action: z.string().max(100).optional(),
  since: z.iso.datetime({ offset: true }).optional(),
  until: z.iso.datetime({ offset: true }).optional().describe("Rows before this moment"),
  after: RowId.optional().describe("The page of older rows"),
  before: RowId.optional().describe("The page of newer rows"),
  limit: z.coerce.number<number | string>().int().min(1).max(500).default(50),
});
export type AuditFilter = z.infer<typeof AuditFilter>;

export const listAudit = endpoint({
  method: "GET",
  path: "/audit",
  summary: "Search the audit log, newest first",
  permission: "read",
  query: AuditFilter,
  reply: z.object({
    rows: z.array(AuditRow),
    next: z.number().nullable().describe("Pass as `after`"),
    previous: z.number().nullable().describe("Pass as `before`"),
  }),
});

export const listAuditActions = endpoint({
  method: "GET",
  path: "/audit/actions",
  summary: "List the kinds of action that the audit log holds",
  permission: "read",
  reply: z.object({ actions: z.array(z.string()) }),
});
