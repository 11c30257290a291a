import { z } from "zod";
import { Assumptions } from "@/lib/grafly/assumptions";
import { Faults } from "@/lib/grafly/sandbox/faults";
import { Done, endpoint, IdParams } from "./endpoint";

export const TargetKind = z.enum(["sandbox", "staging", "production"]);
export type TargetKind = z.infer<typeof TargetKind>;

export const Pace = z.object({
  concurrency: z.number().int().min(1).max(64).describe("Requests under way at once"),
  rate: z.number().min(0.1).max(100_000).nullable().describe("Requests a second, or null for no limit"),
});
export type Pace = z.infer<typeof Pace>;

export const Target = z.object({
  id: z.string(),
  name: z.string(),
  kind: TargetKind,
  url: z.string().nullable().describe("The built-in sandbox has none"),
  entityId: z.string(),
  isDefault: z.boolean().describe("A batch's status and counts follow the default target"),
  fromEnvironment: z.boolean(),
  assumptions: Assumptions,
  faults: Faults.nullable(),
  pace: Pace,
  lookFirst: z.boolean().describe("Every push looks each article up first. A restore turns this on"),
  catalogueReadAt: z.string().nullable(),
});
export type Target = z.infer<typeof Target>;

function isOrigin(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const url = new URL(text);
  return /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;
}

const oneLine = (longest: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1, "It cannot be empty")
    .max(longest)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "It cannot hold control characters");

export const Credentials = z.object({
  url: oneLine(300)
    .refine(isOrigin, {
      message: "Give an origin with no path, such as https://cms.example.org",
      abort: true,
    })
    .transform((text) => new URL(text).origin),
  entityId: oneLine(200),
  apiKey: oneLine(2000).regex(/^[ -~]*$/, "A key holds only plain ASCII characters"),
});

const TargetInput = Credentials.partial().extend({
  name: oneLine(80),
  kind: TargetKind,
  assumptions: Assumptions.optional(),
  faults: Faults.nullable().optional().describe("For a sandbox"),
  lookFirst: z.boolean().optional(),
});
export type TargetInput = z.infer<typeof TargetInput>;

export const listTargets = endpoint({
  method: "GET",
  path: "/targets",
  summary: "List the targets, the default first; keys are never returned",
  permission: "read",
  reply: z.object({ targets: z.array(Target) }),
});

export const addTarget = endpoint({
  method: "POST",
  path: "/targets",
  summary: "Add a target; all but a sandbox need an address, an entity id and a key",
  permission: "administer",
  body: TargetInput,
  reply: Target,
});

export const changeTarget = endpoint({
  method: "PATCH",
  path: "/targets/{id}",
  summary: "Change a target; a new address needs the key again, and is refused under a push",
  permission: "administer",
  params: IdParams,
  body: TargetInput.partial(),
  reply: Target,
});

export const removeTarget = endpoint({
  method: "DELETE",
  path: "/targets/{id}",
  summary: "Remove a sandbox, or a real target to which nothing has been sent",
  permission: "administer",
  params: IdParams,
  reply: Done,
});

export const makeDefaultTarget = endpoint({
  method: "POST",
  path: "/targets/{id}/default",
  summary: "Make this the default target, unless the environment names one",
  permission: "administer",
  params: IdParams,
  reply: Done,
});

export const testTarget = endpoint({
  method: "POST",
  path: "/targets/{id}/test",
  summary: "Test the connection and the key, changing nothing",
  permission: "sign",
  params: IdParams,
  reply: z.object({ ok: z.boolean(), message: z.string() }),
});

export const setPace = endpoint({
  method: "PUT",
  path: "/targets/{id}/pace",
  summary: "Set how hard a target is pushed; it applies at once",
  permission: "sign",
  params: IdParams,
  body: Pace,
  reply: Done,
});

export const listSandboxDocuments = endpoint({
  method: "GET",
  path: "/targets/{id}/received",
  summary: "List what a sandbox has received, in the order of arrival",
  permission: "read",
  params: IdParams,
  query: z.object({
    offset: z.coerce.number<number | string>().int().min(0).max(2_000_000_000).default(0),
    limit: z.coerce.number<number | string>().int().min(1).max(500).default(50),
  }),
  reply: z.object({
    articles: z.number(),
    stubs: z.number(),
    objects: z.number(),
    documents: z.array(
      z.object({
        id: z.string(),
        graflyId: z.string().nullable().describe("A stub has none"),
        title: z.string(),
        receivedAt: z.string(),
        text: z.string().describe("The request's body, byte for byte"),
      }),
    ),
  }),
});

export const emptySandbox = endpoint({
  method: "DELETE",
  path: "/targets/{id}/received",
  summary: "Empty a sandbox and its ledger, to rehearse afresh",
  permission: "administer",
  params: IdParams,
  reply: Done,
});
