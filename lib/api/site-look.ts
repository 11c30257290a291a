import { z } from "zod";
import { Corrections } from "@/lib/core/legacy-site/look/corrections";
import { Part, SafePage, Template } from "@/lib/core/legacy-site/look/template";
import { endpoint, RowParams } from "./endpoint";

/** The legacy site's own page, as the theme `site` draws it. */
export const SiteLook = z.object({
  templates: z.array(Template),
  idPrefix: z
    .string()
    .describe("It is only for articles whose id starts with this. Empty but for the sample's"),
  corrections: Corrections,
});
export type SiteLook = z.infer<typeof SiteLook>;

export const PartReport = z.object({
  part: Part,
  placed: z.boolean().describe("Whether a template has a place for it"),
  found: z.number().describe("Pages in which it was found"),
  of: z.number().describe("Pages whose article has this part"),
});
export type PartReport = z.infer<typeof PartReport>;

const Learning = z.object({
  corrections: Corrections.optional().describe("Without this, those of the adopted look apply again"),
});

export const getSiteLook = endpoint({
  method: "GET",
  path: "/legacy-site/look",
  summary: "Read the look that was adopted from the saved site",
  permission: "read",
  reply: z.object({ look: SiteLook.nullable() }),
});

export const trySiteLook = endpoint({
  method: "POST",
  path: "/legacy-site/look/trial",
  summary: "Learn the saved site's look, and change nothing",
  permission: "administer",
  body: Learning,
  reply: z.object({
    look: SiteLook.describe("It has no template if no saved page shows its article's text"),
    parts: z.array(PartReport),
    articles: z
      .array(z.object({ documentId: z.number(), title: z.string() }))
      .describe("Those it was learnt from"),
  }),
});

export const adoptSiteLook = endpoint({
  method: "POST",
  path: "/legacy-site/look",
  summary: "Learn the saved site's look, and make it the preview's theme",
  permission: "administer",
  body: Learning,
  reply: z.object({ templates: z.number(), pages: z.number(), parts: z.array(PartReport) }),
});

export const getSavedFile = endpoint({
  method: "GET",
  path: "/legacy-site/file",
  summary: "A stylesheet, font or picture of the saved site",
  permission: "read",
  query: z.object({
    url: z.string().max(8000).describe("Its address on the legacy site"),
    as: z.literal("css").optional().describe("It is a stylesheet, whatever its name"),
  }),
  reply: "application/octet-stream",
});

export const OriginalPage = z.object({
  address: z.string(),
  page: SafePage,
  differences: z.array(
    z.object({
      rule: z.string(),
      shown: z.string().describe("The words or the address, as on the page"),
      signature: z.string(),
      marks: z.array(z.string()).describe("The `data-path` of each element of the page that shows it"),
    }),
  ),
});
export type OriginalPage = z.infer<typeof OriginalPage>;

export const getOriginalPage = endpoint({
  method: "GET",
  path: "/documents/{id}/original",
  summary: "Read an article's saved page, made harmless, with what the article lacks of it",
  permission: "read",
  params: RowParams,
  reply: z.object({ original: OriginalPage.nullable(), hasSavedSite: z.boolean() }),
});
