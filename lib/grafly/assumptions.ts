import { z } from "zod";

const path = (fallback: string, ...parts: string[]): z.ZodDefault<z.ZodString> =>
  z
    .string()
    .max(300)
    .regex(/^\/[!-~]*$/, "A path starts with / and has no spaces")
    .refine(
      (value) => parts.every((part) => value.includes(part)),
      `The path must hold ${parts.join(" and ")}`,
    )
    .default(fallback);

const statuses = z.array(z.number().int().min(400).max(499)).max(20);

/**
 * What Galley assumes about a Graf.ly where its documentation says nothing. Each target has its own values.
 */
export const Assumptions = z.object({
  intakePath: path("/api/v1.1/entity/{entity_id}/migration").describe("Takes one document by POST"),
  articlePath: path("/api/v1.1/entity/{entity_id}/article/{id}", "{id}").describe("Reads one article"),
  systemTagMethod: z.enum(["POST", "GET"]).default("POST").describe("Adds a system tag"),
  externalId: z.enum(["id", "legacy_id"]).default("id").describe("What becomes the article's external_id"),
  pauseStatuses: statuses.default([401, 403]).describe("The key is not accepted"),
  retryStatuses: statuses.default([408, 429]).describe("Try again; any other 4xx refuses one document"),
  timeoutSeconds: z.number().min(0.1).max(600).default(20).describe("How long a reply may take"),
  graceSeconds: z
    .number()
    .min(0)
    .max(3600)
    .default(10)
    .describe("How long after a failed send its document may still appear"),
});
export type Assumptions = z.infer<typeof Assumptions>;

export const DEFAULT_ASSUMPTIONS: Assumptions = Assumptions.parse({});
