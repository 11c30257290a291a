import { z } from "zod";
import { href } from "@/components/api/search";
import type { GapExample } from "@/lib/api/gaps";

/** What the gap screens keep in the address. */
export const GapSearch = z.object({
  gap: z.string().max(1000).optional(),
  batch: z.string().max(100).optional(),
  status: z.enum(["open", "settled"]).optional(),
  owner: z.string().max(100).optional(),
  q: z.string().max(200).optional(),
});

/** The article, with the finding selected and the gap's other articles as its queue. */
export function exampleHref(
  { documentId, pointer }: Omit<GapExample, "sample">,
  cause: string,
  batch?: string,
): string {
  return href(`/articles/${documentId}`, { cause, batch, at: pointer });
}
