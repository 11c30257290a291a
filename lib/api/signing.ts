import { z } from "zod";
import { DifferenceTotal } from "./differences";
import { BatchStatus } from "./batches";
import { DocumentFilter } from "./documents";
import { Done, endpoint, IdParams, RowParams } from "./endpoint";
import { Resolution } from "./findings";
import { Compared } from "./legacy-site";
import { Listed } from "./push";
import { UndecidedGone } from "./revisions";

export const Blocker = z.object({
  code: z.enum([
    "status",
    "rechecking",
    "blocked",
    "pending",
    "changes_requested",
    "embeds",
    "same_person",
    "empty",
  ]),
  message: z.string(),
  count: z.number(),
  filter: DocumentFilter.nullable().describe("Lists the documents concerned"),
  documents: z.array(z.object({ id: z.number(), title: z.string() })).describe("Where no filter can"),
});
export type Blocker = z.infer<typeof Blocker>;

const CauseCount = z.object({ cause: z.string(), title: z.string(), documents: z.number() });

const ApprovedVia = z.object({ read: z.number(), bulk: z.number(), sample: z.number() });

/** What signing sends, leaves out and loses. */
export const Statement = z.object({
  sent: z.object({ articles: z.number(), stubs: z.number() }),
  approvedVia: ApprovedVia,
  part: z
    .object({
      number: z.number(),
      signedBefore: ApprovedVia.describe("The approved articles of the earlier parts"),
      later: z
        .object({ articles: z.number(), stubs: z.number(), awaitSubArticles: z.number() })
        .nullable()
        .describe("What stays in review; null for the last part"),
    })
    .nullable()
    .default(null)
    .describe("Null when the whole batch is signed at once"),
  leftOut: z.object({
    excluded: z.number(),
    excludedStubs: z.number().describe("How many of those are stubs"),
    superseded: z.number(),
    unreadable: z.number(),
    refusedFiles: z.number(),
    objects: z
      .number()
      .describe("Authors, media and taxonomies of excluded documents that nothing else uses"),
  }),
  openGaps: z.array(CauseCount).describe("Sent as they are"),
  settledGaps: z.array(CauseCount.extend({ resolution: Resolution })).describe("Those dropped are lost"),
  warnings: z.array(CauseCount),
  differences: z
    .array(DifferenceTotal.extend({ cause: z.string(), chosen: z.boolean() }))
    .nullable()
    .default(null)
    .describe(
      "What readers would notice against the upload; null if it was signed before Galley compared them",
    ),
  fixes: z.array(z.object({ label: z.string(), documents: z.number() })),
  compared: Compared.optional().describe("Of the whole batch. Absent when there is no saved site"),
  reviewers: z.array(z.object({ name: z.string(), decisions: z.number() })),
  sample: z
    .object({
      size: z.number(),
      read: z.number(),
      defects: z.number(),
      confidence: z.number(),
      bound: z.number().nullable(),
    })
    .nullable(),
});
export type Statement = z.infer<typeof Statement>;

export const Signature = z.object({
  id: z.number(),
  actorName: z.string(),
  createdAt: z.string(),
  digest: z.string().describe("SHA-256 of the signature's export"),
  partial: z.boolean().default(false).describe("It left the rest of the batch in review"),
  takenBack: z.number().default(0).describe("Its articles that a lead has taken back to review"),
  objects: z.number(),
  statement: Statement,
});
export type Signature = z.infer<typeof Signature>;

export const getReadiness = endpoint({
  method: "GET",
  path: "/batches/{id}/readiness",
  summary: "Say what keeps the batch from being signed, and how many gaps are open in it",
  permission: "read",
  params: IdParams,
  reply: z.object({ blockers: z.array(Blocker), openGaps: z.number() }),
});

export const getSignOff = endpoint({
  method: "GET",
  path: "/batches/{id}/sign-off",
  summary: "Say whether the batch can be signed, and what that would send, leave out and lose",
  permission: "read",
  params: IdParams,
  reply: z.object({
    blockers: z.array(Blocker),
    statement: Statement,
    signature: Signature.nullable().describe("The last one, once the whole batch is signed"),
    signatures: z.array(Signature).describe("All that are in force, oldest first"),
    stoppedSince: Listed.describe("Signed, and then excluded, sent back or corrected; no push sends them"),
    gone: z
      .array(UndecidedGone)
      .describe("Gone from this export or a later one, and neither kept nor excluded"),
  }),
});

export const getPartSignOff = endpoint({
  method: "GET",
  path: "/batches/{id}/sign-off/part",
  summary: "Say whether the approved part can be signed, and what that would send and leave for later",
  permission: "read",
  params: IdParams,
  reply: z.object({ blockers: z.array(Blocker), statement: Statement }),
});

/** The label of the batch's activity while it is being signed. */
export const SIGNING = "Signing";

export const signBatch = endpoint({
  method: "POST",
  path: "/batches/{id}/approve",
  summary: "Sign the batch or its approved part, which freezes the documents to be sent",
  permission: "sign",
  params: IdParams,
  body: z.object({
    acceptOpenGaps: z
      .union([z.boolean(), z.array(z.string())])
      .default(false)
      .describe("`true` for all of them, or the causes that the lead has seen"),
    partial: z.boolean().default(false).describe("Sign the approved articles, and leave the rest in review"),
  }),
  reply: Signature.extend({ status: BatchStatus.describe("`approved`, or `in_review` after a part") }),
});

export const reopenBatch = endpoint({
  method: "POST",
  path: "/batches/{id}/reopen",
  summary:
    "Return a signed batch, or all its signed parts, to review; what has been delivered stays delivered",
  permission: "sign",
  params: IdParams,
  body: z.object({ reason: z.string().max(2000).optional() }),
  reply: Done,
});

export const takeBackArticle = endpoint({
  method: "POST",
  path: "/documents/{id}/take-back",
  summary: "Return one signed, undelivered article to review; the others stay signed",
  permission: "sign",
  params: RowParams,
  body: z.object({ reason: z.string().max(2000).optional() }),
  reply: z.object({
    embedders: z.number().describe("Articles that embed it, and left the signature with it"),
  }),
});

export const SigningSettings = z.object({ signerMustDiffer: z.boolean().default(false) });

export const getSigningSettings = endpoint({
  method: "GET",
  path: "/settings/signing",
  summary: "Read whether signer and reviewer must differ",
  permission: "read",
  reply: SigningSettings,
});

export const setSigningSettings = endpoint({
  method: "PUT",
  path: "/settings/signing",
  summary: "Change whether signer and reviewer must differ",
  permission: "administer",
  body: SigningSettings,
  reply: Done,
});
