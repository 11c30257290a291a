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
    db().causeTally.groupBy({
      by: ["year"],
      where: { cause, batchId },
      _sum: { documents: true },
      having: { documents: { _sum: { gt: 0 } } },
      orderBy: { year: "asc" },
    }),
  ]);
  return {
    ...gap,
    help: RULES.find(({ id }) => id === gap.rule)?.help ?? "",
    articles,
    options: resolutionsFor(cause, profile).options,
    years: years.flatMap(({ year, _sum }) =>
      year === null ? [] : [{ year, documents: _sum.documents ?? 0 }],
    ),
    notes: notes.map(({ kind, createdAt, ...note }) => ({
      ...note,
      kind: kind === "comment" ? kind : "resolution",
      createdAt: createdAt.toISOString(),
    })),
  };
}
