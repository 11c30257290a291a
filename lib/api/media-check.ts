import { z } from "zod";
import { Done, endpoint, IdParams } from "./endpoint";

export const MediaCheck = z.object({
  running: z.boolean(),
  endedAt: z.string().nullable(),
  waiting: z.number(),
  alive: z.number(),
  dead: z.number(),
  skipped: z.number(),
  hosts: z
    .array(z.object({ host: z.string(), media: z.number() }))
    .describe("Skipped, as they are not allowed"),
  problems: z
    .array(
      z.object({
        key: z.string(),
        title: z.string(),
        url: z.string(),
        verdict: z.enum(["dead", "skipped"]),
        reason: z.string(),
      }),
    )
    .describe("The first 100, dead ones first"),
});
export type MediaCheck = z.infer<typeof MediaCheck>;

export const startMediaCheck = endpoint({
  method: "POST",
  path: "/batches/{id}/media-check",
  summary: "Check that the batch's media answer with the right kind of content, on allowed hosts only",
  permission: "settle",
  params: IdParams,
  reply: Done,
  status: 202,
});

export const stopMediaCheck = endpoint({
  method: "DELETE",
  path: "/batches/{id}/media-check",
  summary: "Stop the media check; what it has found stands",
  permission: "settle",
  params: IdParams,
  reply: Done,
});

export const getMediaCheck = endpoint({
  method: "GET",
  path: "/batches/{id}/media-check",
  summary: "Read the latest media check",
  permission: "read",
  params: IdParams,
  reply: z.object({ check: MediaCheck.nullable() }),
});
