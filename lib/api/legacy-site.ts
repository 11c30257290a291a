import { z } from "zod";
import { webUrl } from "@/lib/core/html/allowed-url";
import { Done, endpoint, IdParams } from "./endpoint";

export const MatchMethod = z.enum(["address", "canonical", "title", "text"]);
export type MatchMethod = z.infer<typeof MatchMethod>;
export const NoMatchReason = z.enum(["not_saved", "no_address", "broken_page", "other_content"]);
export type NoMatchReason = z.infer<typeof NoMatchReason>;

export const Compared = z.object({
  articles: z.number(),
  compared: z.number().describe("Articles whose page was found"),
  matching: z.number().describe("Of those, the ones that lost nothing, as uploaded"),
});
export type Compared = z.infer<typeof Compared>;

const Repeated = z.object({ signature: z.string(), label: z.string(), pages: z.number() });

export const SiteSummary = Compared.extend({
  outcomes: z.partialRecord(z.enum([...MatchMethod.options, ...NoMatchReason.options]), z.number()),
  pages: z.number().describe("With the copies of one page counted once"),
  copies: z.number(),
  pagesWithoutArticle: z.number(),
  repeated: z.array(Repeated).describe("The differences that most articles share"),
});
export type SiteSummary = z.infer<typeof SiteSummary>;

export const SiteUpload = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string().nullable(),
  status: z.enum(["reading", "paused", "read", "failed", "removing"]),
  failure: z.string().nullable(),
  share: z.number().describe("How much has been read or fetched, from 0 to 1"),
  pages: z.number(),
  files: z.number().describe("Stylesheets, fonts and pictures"),
  broken: z.number(),
  skipped: z.number().describe("Scripts, feeds and other files that are not kept"),
  fetch: z
    .object({ rate: z.number(), refused: z.array(z.object({ host: z.string(), addresses: z.number() })) })
    .nullable()
    .describe("`refused` lists the hosts that are not allowed"),
  createdByName: z.string(),
  createdAt: z.string(),
});
export type SiteUpload = z.infer<typeof SiteUpload>;

export const SiteFurniture = Repeated.extend({
  furniture: z.boolean().describe("`false` if a person asked for it to be reported"),
  decidedByName: z.string().nullable().describe("`null` if Galley learnt it"),
});
export type SiteFurniture = z.infer<typeof SiteFurniture>;

export const LegacySite = z.object({
  status: z.enum(["none", "reading", "ready", "failed"]),
  uploads: z.array(SiteUpload),
  comparing: z.object({ done: z.number(), total: z.number() }).nullable(),
  summary: SiteSummary.nullable().describe("As of the last comparison that ended"),
  learntFrom: z.number().describe("The number of pages that the furniture was learnt from"),
  furniture: z.array(SiteFurniture),
  limits: z.object({ uploadBytes: z.number(), pageBytes: z.number(), fileBytes: z.number() }),
});
export type LegacySite = z.infer<typeof LegacySite>;

export const getLegacySite = endpoint({
  method: "GET",
  path: "/legacy-site",
  summary: "Read what the saved site holds, and how many articles have a page in it",
  permission: "read",
  reply: LegacySite,
});

export const SiteUrl = z
  .string()
  .trim()
  .max(500)
  .refine(
    (url) => url === "" || webUrl(url) !== null,
    "Give a whole address, such as https://www.example.org/.",
  );

export const uploadLegacySite = endpoint({
  method: "POST",
  path: "/legacy-site",
  summary: "Add to the saved site; the body is a mirror as zip or tar.gz, a WARC or WACZ, or one page",
  permission: "upload",
  query: z.object({
    url: SiteUrl.optional().describe("The address of its top folder. Without it, the top folders are hosts"),
    name: z.string().trim().max(300).optional(),
  }),
  body: "bytes",
  reply: z.object({ id: z.string() }),
  status: 202,
});

export const removeLegacySite = endpoint({
  method: "DELETE",
  path: "/legacy-site",
  summary: "Remove the saved site, or one upload or fetch of it, with the findings that came from it",
  permission: "upload",
  query: z.object({ upload: z.string().max(100).optional() }),
  reply: Done,
});

const RATES = "Give a number from 0.1 to 50.";
const Rate = z.number(RATES).min(0.1, RATES).max(50, RATES).describe("Requests a second");

export const fetchLegacySite = endpoint({
  method: "POST",
  path: "/legacy-site/fetches",
  summary:
    "Fetch the pages that the saved site lacks, with their stylesheets and pictures, from allowed hosts",
  permission: "upload",
  body: z.object({ rate: Rate.default(2) }),
  reply: z.object({ id: z.string() }),
  status: 202,
});

export const updateFetch = endpoint({
  method: "PATCH",
  path: "/legacy-site/fetches/{id}",
  summary: "Pause or resume a fetch, or change its rate; resuming also tries hosts that were allowed since",
  permission: "upload",
  params: IdParams,
  body: z.object({ paused: z.boolean().optional(), rate: Rate.optional() }),
  reply: Done,
});

export const SiteList = z.enum(["pages-without-article", "articles-without-page", "broken-pages"]);
export type SiteList = z.infer<typeof SiteList>;

export const SiteListItem = z.object({
  id: z.number().describe("Of the document, for an article. Otherwise of the saved file"),
  title: z.string(),
  address: z.string().nullable(),
  reason: z.string().nullable().describe("For an article, why it has no page. For a broken page, its fault"),
});
export type SiteListItem = z.infer<typeof SiteListItem>;

export const listLegacySite = endpoint({
  method: "GET",
  path: "/legacy-site/lists/{list}",
  summary: "List the article pages that have no article, the articles that have no page, or the broken pages",
  permission: "read",
  params: z.object({ list: SiteList }),
  query: z.object({
    after: z.coerce.number<number | string>().int().min(0).max(2_147_483_647).default(0),
    limit: z.coerce.number<number | string>().int().min(1).max(1000).default(50),
  }),
  reply: z.object({ items: z.array(SiteListItem), next: z.number().nullable() }),
});

export const setFurniture = endpoint({
  method: "POST",
  path: "/legacy-site/furniture",
  summary: "Say that the site adds something to its pages, so that it is no loss anywhere; or take that back",
  permission: "fix",
  body: z.object({ signature: z.string().regex(/^[a-z]+:[a-z0-9]{1,12}$/), furniture: z.boolean() }),
  reply: Done,
});

export const getBatchCompared = endpoint({
  method: "GET",
  path: "/batches/{id}/compared",
  summary: "Count a batch's articles that were compared with their saved page, and those that match",
  permission: "read",
  params: IdParams,
  reply: z.object({
    counts: Compared.nullable().describe("`null` when there is no saved site"),
    open: z.number().describe("Articles that still have a finding from the comparison, and are not excluded"),
    comparing: z.boolean(),
  }),
});
