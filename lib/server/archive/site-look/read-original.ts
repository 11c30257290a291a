import type { Reply } from "@/lib/api/endpoint";
import type { getOriginalPage } from "@/lib/api/site-look";
import { readPage } from "@/lib/core/legacy-site/look/read-page";
import { pageOfDocument } from "@/lib/server/archive/legacy-site/store/matches";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";

const pathOf = (start: number): string => `/saved/${start}`;

/** An article's saved page, ready to be drawn, with a mark on each element that the article lacks. */
export async function readOriginal(documentId: number): Promise<Reply<typeof getOriginalPage>> {
  const saved = await pageOfDocument(documentId);
  if (!saved) return { original: null, hasSavedSite: (await db().savedSite.count()) > 0 };
  const marks = new Map(
    saved.differences.flatMap(({ elements }) => elements.map((start) => [start, pathOf(start)])),
  );
  const page = readPage(saved.html, saved.url, marks);
  if (!page)
    throw new Refusal(
      "invalid",
      `The saved page ${saved.path} has no body, or is nested too deeply to show.`,
    );
  const differences = saved.differences.map(({ rule, shown, signature, elements }) => ({
    rule,
    shown,
    signature,
    marks: elements.map(pathOf),
  }));
  return { original: { address: saved.path, page, differences }, hasSavedSite: true };
}
