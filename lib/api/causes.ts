import { z } from "zod";
import { Done, endpoint } from "./endpoint";
import { FixOffer, Finding, Level, Resolution } from "./findings";

export const Cause = z.object({
  key: z.string(),
  rule: z.string(),
  title: z.string(),
  level: Level,
  documents: z.number(),
  excluded: z.number().describe("How many of those documents are excluded"),
  findings: z.number(),
  fixable: z.number().describe("Findings that offer a fix"),
  safe: z.number().describe("Findings whose fix needs no judgement"),
  firstYear: z.number().nullable(),
  lastYear: z.number().nullable(),
  resolution: Resolution.nullable().describe("Set for a settled gap"),
});
export type Cause = z.infer<typeof Cause>;

const batch = z.string().max(100).optional().describe("All batches unless given");

export const listCauses = endpoint({
  method: "GET",
  path: "/causes",
  summary: "List findings by cause, gravest and widest first",
  permission: "read",
  query: z.object({ batch }),
  reply: z.object({ causes: z.array(Cause), articles: z.number() }),
});

export const getCause = endpoint({
  method: "GET",
  path: "/cause",
  summary: "Read one cause, with examples and the fixes on offer",
  permission: "read",
  query: z.object({ key: z.string().max(1000), batch }),
  reply: z.object({
    cause: Cause,
    examples: z.array(z.object({ documentId: z.number(), title: z.string(), finding: Finding })),
    offers: z.array(
      z.object({
        kind: z.string(),
        label: z.string(),
        safe: z.boolean(),
        ...FixOffer.pick({ asks: true, among: true, address: true }).shape,
        findings: z.number(),
        documents: z.number(),
        approved: z.number().describe("Approvals that the fix would make lapse"),
      }),
    ),
  }),
});

export const exportFindings = endpoint({
  method: "GET",
  path: "/findings.csv",
  summary: "Download findings as CSV",
  permission: "read",
  query: z.object({ batch, cause: z.string().max(1000).optional() }),
  reply: "text/csv",
});

const Setting = z.enum(["warning", "gap", "note", "muted"]);
const Example = z.object({ title: z.string(), text: z.string() });

export const listRules = endpoint({
  method: "GET",
  path: "/rules",
  summary: "List the rules with their help and levels",
  permission: "read",
  reply: z.object({
    rules: z.array(
      z.object({
        id: z.string(),
        title: z.string(),
        help: z.string(),
        level: Level,
        setTo: Setting.nullable(),
        good: z.array(Example),
        bad: z.array(Example),
      }),
    ),
  }),
});

export const setRuleLevel = endpoint({
  method: "PUT",
  path: "/rules/{id}",
  summary: "Change a rule's level or mute it; `null` restores its own level",
  permission: "administer",
  params: z.object({ id: z.string().max(100) }),
  body: z.object({ setTo: Setting.nullable() }),
  reply: Done,
});

const names = z.array(z.string().trim().min(1).max(100)).max(500);

export const CheckSettings = z.object({
  siteAddress: z.url({ protocol: /^https?$/ }).nullable(),
  profile: z.object({
    maxGenres: z.number().int().min(1).max(100),
    tagTypes: names,
    systemTagContexts: names,
    titleTags: names,
    textTags: names,
    attributes: names,
  }),
});
export type CheckSettings = z.infer<typeof CheckSettings>;

export const getCheckSettings = endpoint({
  method: "GET",
  path: "/settings/checks",
  summary: "Read the target profile and the legacy site's address",
  permission: "read",
  reply: CheckSettings,
});

export const setCheckSettings = endpoint({
  method: "PUT",
  path: "/settings/checks",
  summary: "Change them; documents are checked again in the background",
  permission: "administer",
  body: CheckSettings,
  reply: Done,
});
