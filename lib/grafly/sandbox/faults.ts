import { z } from "zod";

const share = z.number().min(0).max(1).default(0);

/** How the sandbox misbehaves on request. Each share is of all requests. */
export const Faults = z.object({
  seed: z.number().int().default(1),
  busy: share.describe("Answers 429 with Retry-After"),
  error: share.describe("Answers 503, or stores the document and answers 500"),
  timeout: share.describe("Never answers; half the time the document lands once the caller has given up"),
  lostReply: share.describe("Stores the document and drops the connection"),
  retryAfterSeconds: z.number().min(0).max(3600).default(1),
  refuse: z.array(z.string().max(1000)).max(100).default([]).describe("Ids of documents to refuse"),
});
export type Faults = z.infer<typeof Faults>;
