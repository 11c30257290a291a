import { z } from "zod";
import { endpoint } from "./endpoint";

export const Health = z.object({
  status: z.literal("ok"),
  version: z.string(),
  workers: z.number().describe("Worker processes that are alive"),
});
export type Health = z.infer<typeof Health>;

export const getHealth = endpoint({
  method: "GET",
  path: "/health",
  summary: "200 when the database and at least one worker answer, else 503 with the reason",
  permission: "public",
  reply: Health,
});

export const getOpenApi = endpoint({
  method: "GET",
  path: "/openapi.json",
  summary: "This API as an OpenAPI 3.1 document",
  permission: "public",
  reply: "application/json",
});
