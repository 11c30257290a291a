import { z } from "zod";
import { Done, endpoint, IdParams } from "./endpoint";
import { ProblemPage, ProblemQuery, TargetQuery } from "./push";

export const Proof = z.object({
  status: z.enum(["running", "finished", "failed"]),
  reason: z.string().nullable().describe("Why it failed"),
  articles: z.number().describe("Signed articles that the ledger says are on the target"),
  arrived: z.number(),
  missing: z.number(),
  duplicated: z.number(),
  different: z.number(),
  unsure: z.number().describe("Not found, but the target might not show them if it had them"),
  endedAt: z.string().nullable(),
});
export type Proof = z.infer<typeof Proof>;

/** How many articles were not read back as they were sent. */
export const faultsOf = ({ missing, duplicated, different, unsure }: Proof): number =>
  missing + duplicated + different + unsure;

export const Fate = z.enum([
  "delivered",
  "excluded",
  "superseded",
  "unreadable",
  "changed",
  "failed",
  "waiting",
]);
export type Fate = z.infer<typeof Fate>;

export const Account = z.record(Fate, z.number());
export type Account = z.infer<typeof Account>;

export const startProof = endpoint({
  method: "POST",
  path: "/batches/{id}/proof",
  summary: "Read every delivered article back from the target",
  permission: "sign",
  params: IdParams,
  body: TargetQuery,
  reply: Done,
  status: 202,
});

export const getProof = endpoint({
  method: "GET",
  path: "/batches/{id}/proof",
  summary: "Read the latest read-back",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: z.object({ proof: Proof.nullable() }),
});

export const listProofProblems = endpoint({
  method: "GET",
  path: "/batches/{id}/proof/problems",
  summary: "List the articles that were read back missing, duplicated, different or unsure",
  permission: "read",
  params: IdParams,
  query: ProblemQuery,
  reply: ProblemPage,
});

export const resendMissing = endpoint({
  method: "POST",
  path: "/batches/{id}/proof/resend-missing",
  summary: "Take the missing articles off the ledger and push; each is looked up once more first",
  permission: "sign",
  params: IdParams,
  body: TargetQuery,
  reply: Done,
  status: 202,
});

const Unsure = TargetQuery.extend({ articleId: z.string().min(1).max(1000) });

export const lookUpUnsure = endpoint({
  method: "GET",
  path: "/batches/{id}/push/unsure",
  summary: "Ask the target what it has under the external id of an unsure article",
  permission: "sign",
  params: IdParams,
  query: Unsure,
  reply: z.object({
    externalId: z.string().nullable().describe("Null if it has nothing of its own to be looked up by"),
    candidates: z.array(z.object({ graflyId: z.string(), title: z.string(), isPost: z.boolean() })),
  }),
});

export const confirmUnsure = endpoint({
  method: "POST",
  path: "/batches/{id}/push/unsure/arrived",
  summary: "Give a lead's word that an unsure article is on the target, under this Graf.ly id",
  permission: "sign",
  params: IdParams,
  body: Unsure.extend({
    graflyId: z
      .string()
      .trim()
      .min(1, "Give the id that the article has in Graf.ly")
      .max(200)
      .regex(/^[^\p{Cc}\p{Cs}]*$/u, "It cannot hold control characters"),
  }),
  reply: Done,
});

export const resendUnsure = endpoint({
  method: "POST",
  path: "/batches/{id}/push/unsure/absent",
  summary: "Give a lead's word that unsure articles are not on the target, and push them",
  permission: "sign",
  params: IdParams,
  body: TargetQuery.extend({
    articleIds: z.array(z.string().max(1000)).min(1).optional().describe("All that are unsure, unless given"),
  }),
  reply: Done,
  status: 202,
});

export const getAccount = endpoint({
  method: "GET",
  path: "/batches/{id}/account",
  summary: "Count every uploaded record by what became of it",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: Account,
});

export const downloadAccount = endpoint({
  method: "GET",
  path: "/batches/{id}/account.csv",
  summary: "Download every uploaded record with what became of it",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: "text/csv",
});

export const downloadRedirects = endpoint({
  method: "GET",
  path: "/batches/{id}/redirects.csv",
  summary: "Download id, legacy id, legacy URL and Graf.ly id of each delivered article",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: "text/csv",
});
