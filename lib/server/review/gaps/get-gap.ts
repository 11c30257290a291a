import type { GapDetail } from "@/lib/api/gaps";
import { resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { RULES } from "@/lib/core/check/rule-list";
import { countLiveArticles } from "@/lib/server/review/causes/list-causes";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { listGaps } from "./list-gaps";

export async function getGap(cause: string, batchId: string | undefined): Promise<GapDetail> {
  const [gap] = await listGaps(batchId, { only: cause, examples: 6 });
  if (!gap) throw new Refusal("not_found", `No document ${batchId ? "of this batch " : ""}has this gap.`);
  const [{ profile }, articles, notes, years] = await Promise.all([
    readPolicy(db()),
    countLiveArticles(batchId),
    db().gapNote.findMany({ where: { cause }, orderBy: { id: "asc" }, omit: { cause: true } }),
    db().$queryRaw<GapDetail["years"]>`
      SELECT year::int, sum(documents)::int AS documents FROM cause_tally
      WHERE cause = ${cause} AND year IS NOT NULL AND batch_id = coalesce(${batchId ?? null}, batch_id)
      GROUP BY year HAVING sum(documents) > 0 ORDER BY year`,
  ]);
  return {
    ...gap,
    help: RULES.find(({ id }) => id === gap.rule)?.help ?? "",
    articles,
    options: resolutionsFor(cause, profile).options,
    years,
    notes: notes.map(({ kind, createdAt, ...note }) => ({
      ...note,
      kind: kind === "comment" ? kind : "resolution",
      createdAt: createdAt.toISOString(),
    })),
  };
}
