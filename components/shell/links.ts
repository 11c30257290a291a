import { href } from "@/components/api/search";
import type { DocumentFilter } from "@/lib/api/documents";

export const causeHref = (cause: string, batch?: string): string =>
  href(batch ? `/batches/${batch}/causes` : "/causes", { cause });

export const gapHref = (cause: string): string => href("/gaps", { gap: cause });

/** The article table for a filter, inside its batch where it names one. */
export const listHref = ({ batch, ...filter }: DocumentFilter): string =>
  href(batch ? `/batches/${batch}/articles` : "/articles", filter);
