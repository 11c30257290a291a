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
  endedAt: z.string().nullable(),
});
export type Proof = z.infer<typeof Proof>;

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
  summary: "List the articles that were read back missing, duplicated or different",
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
