import { countLiveArticles } from "@/lib/server/review/causes/list-causes";
import { csvResponse } from "@/lib/server/platform/http/csv";
import { listGaps } from "./list-gaps";

const HEADER = [
  "gap",
  "key",
  "articles",
  "share_percent",
  "findings",
  "first_year",
  "last_year",
  "status",
  "resolution",
  "owner",
  "ticket",
  "samples",
];

export async function exportGaps(batchId: string | undefined): Promise<Response> {
  const [gaps, articles] = await Promise.all([
    listGaps(batchId, { examples: 3 }),
    countLiveArticles(batchId),
  ]);
  const rows = gaps.map((gap) => [
    gap.title,
    gap.key,
    gap.documents,
    Number((100 * Math.min(1, gap.documents / Math.max(1, articles))).toPrecision(3)),
    gap.findings,
    gap.firstYear,
    gap.lastYear,
    gap.settled ? "settled" : "open",
    gap.settled?.label,
    gap.owner?.name,
    gap.ticketUrl,
    gap.examples.map(({ sample }) => sample).join("\n"),
  ]);
  return csvResponse("gaps.csv", HEADER, rows);
}
