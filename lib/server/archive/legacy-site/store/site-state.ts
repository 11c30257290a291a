import { z } from "zod";
import { NO_MODEL, type SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

const Slots = z.array(z.string());
const StoredModel = z.object({
  pages: z.number(),
  bodies: Slots,
  titles: Slots,
  heroes: Slots,
  names: Slots,
  bylines: Slots,
  dates: Slots,
  apart: Slots.default([]),
  templates: z.array(z.object({ title: z.string(), body: z.string(), marks: Slots, dated: z.boolean() })),
  furniture: z.array(z.object({ signature: z.string(), label: z.string(), pages: z.number() })),
});

export const modelOf = (stored: string | null | undefined): SiteModel =>
  stored ? parseStored(StoredModel, stored) : NO_MODEL;

/** Call it first in a transaction that adds to the site. The lock keeps an empty site from being removed meanwhile. */
export async function openSite(tx: Sql): Promise<void> {
  await lockChecking(tx);
  await tx.$executeRaw`INSERT INTO saved_site (id, asked) VALUES (1, 0) ON CONFLICT DO NOTHING`;
}
