import { z } from "zod";
import { DocumentFilter } from "./documents";
import { Done, endpoint, IdParams, RowId } from "./endpoint";

/** Long enough for a tab in the background, whose timers a browser runs only once a minute. */
export const LEASE_SECONDS = 90;

const DeskParams = z.object({
  id: z
    .string()
    .regex(/^[\w-]{1,64}$/)
    .describe("Any name that your other desks do not have"),
});

const Queue = z.object({
  filter: DocumentFilter,
  after: RowId.optional().describe("The furthest article that the desk has shown"),
});

export const takeNextArticle = endpoint({
  method: "POST",
  path: "/desks/{id}/next",
  summary: "Lease the next article of a queue that no colleague has",
  permission: "read",
  params: DeskParams,
  body: Queue,
  reply: z.object({ id: z.number().nullable() }),
});

export const Holding = z.object({
  readers: z.array(z.string()).describe("The colleagues who have the same article open"),
  next: z.number().nullable().describe("Leased ahead, so it can be shown at once. Not done in a short queue"),
  likely: z.array(z.number()).describe("Free just now, and worth fetching. Lease one before you show it"),
});
export type Holding = z.infer<typeof Holding>;

export const holdArticles = endpoint({
  method: "PUT",
  path: "/desks/{id}",
  summary: `Say which article a desk has open, which leases it for ${LEASE_SECONDS} seconds and frees the others`,
  permission: "read",
  params: DeskParams,
  body: Queue.extend({
    open: RowId.nullable(),
    next: RowId.optional().describe("The one that was leased ahead last time"),
    deciding: z.array(RowId).max(100).default([]).describe("Those whose decision is still on its way"),
  }),
  reply: Holding,
});

export const leaveDesk = endpoint({
  method: "DELETE",
  path: "/desks/{id}",
  summary: "End a desk's leases",
  permission: "read",
  params: DeskParams,
  reply: Done,
});

export const Lease = z.object({ documentId: z.number(), title: z.string(), names: z.array(z.string()) });
export type Lease = z.infer<typeof Lease>;

export const listLeases = endpoint({
  method: "GET",
  path: "/leases",
  summary: "List the articles of a queue that colleagues have open or will read next",
  permission: "read",
  query: DocumentFilter,
  reply: z.object({ leases: z.array(Lease) }),
});

/** How many articles the person at `index` gets. The first ones get those that do not divide. */
export const shareOf = (articles: number, people: number, index: number): number =>
  Math.ceil((articles - index) / people) || 0;

export const splitBatch = endpoint({
  method: "POST",
  path: "/batches/{id}/split",
  summary: "Assign a batch's pending articles to several people, in equal shares",
  permission: "sign",
  params: IdParams,
  body: z.object({
    assigneeIds: z.array(z.string().max(100)).min(1, "Choose at least one person.").max(200),
    reassign: z.boolean().default(false).describe("Also share out those that somebody has already"),
  }),
  reply: z.object({
    shares: z.array(z.object({ id: z.string(), name: z.string(), articles: z.number() })),
    message: z.string(),
  }),
});

const Work = z.object({
  waiting: z.number().describe("Pending articles"),
  today: z.number().describe("Articles decided at the desk today, in the site's time zone"),
  perHour: z.number().nullable().describe("Today's pace without breaks; null until there is enough to tell"),
  secondsLeft: z.number().nullable().describe("Working time for those that wait, at that pace"),
});

export const PersonProgress = Work.extend({
  id: z.string(),
  name: z.string(),
  active: z.boolean().describe("False once their access is removed"),
  decided: z.number().describe("Articles that carry their decision, bulk ones too"),
  reading: z.boolean().describe("They have an article of the batch open"),
});
export type PersonProgress = z.infer<typeof PersonProgress>;

export const TeamProgress = Work.extend({ unassigned: z.number(), people: z.array(PersonProgress) });
export type TeamProgress = z.infer<typeof TeamProgress>;

export const getTeamProgress = endpoint({
  method: "GET",
  path: "/batches/{id}/progress",
  summary: "Read a batch's progress by person, and the time left at today's pace",
  permission: "read",
  params: IdParams,
  reply: TeamProgress,
});
