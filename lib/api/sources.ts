import { z } from "zod";

const names = z.array(z.string().min(1).max(300)).max(500).default([]);

export const SourceChoices = z.object({
  postTypes: names.describe("Further post types whose published items become articles"),
  customFields: names.describe("Custom fields to keep in `opaque_data.custom_fields`"),
});
export type SourceChoices = z.infer<typeof SourceChoices>;

export const SourceAccount = z.object({
  system: z.string(),
  articles: z.number(),
  leftOut: z.array(
    z.object({
      title: z.string(),
      count: z.number(),
      choice: z.object({ list: SourceChoices.keyof(), name: z.string() }).optional(),
    }),
  ),
  proposed: z.object({ siteAddress: z.string().nullable(), originalUrlPattern: z.string() }),
});
export type SourceAccount = z.infer<typeof SourceAccount>;
