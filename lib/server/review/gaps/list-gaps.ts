import type { Cause } from "@/lib/api/causes";
import type { Gap } from "@/lib/api/gaps";
import type { Resolution } from "@/lib/core/model/types";
import { describeResolution, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { failedMapping } from "@/lib/core/rules/errors/failed-mapping";
import { listCauses } from "@/lib/server/review/causes/list-causes";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { gapExamples } from "./gap-examples";

type FollowUp = Pick<Gap, "owner" | "ticketUrl" | "comments">;

const isGap = ({ level, resolution }: Cause): boolean => level === "gap" || resolution !== null;

/** By cause: who owns the gap, its ticket and how many comments it has. */
async function loadFollowUps(causes: string[]): Promise<Map<string, FollowUp>> {
  // Few gaps have a row here, while a list of all causes could exceed the limit on query parameters.
  const [gaps, comments] = await Promise.all([
    db().gap.findMany(),
    db().gapNote.groupBy({ by: ["cause"], where: { kind: "comment" }, _count: true }),
  ]);
  const owners = await db().user.findMany({
    where: { id: { in: gaps.flatMap(({ ownerId }) => ownerId ?? []) } },
    select: { id: true, name: true },
  });
  const rows = new Map(gaps.map((gap) => [gap.cause, gap]));
  const counts = new Map(comments.map(({ cause, _count }) => [cause, _count]));
  return new Map(
    causes.map((cause) => {
      const row = rows.get(cause);
      const owner = owners.find(({ id }) => id === row?.ownerId) ?? null;
      return [cause, { owner, ticketUrl: row?.ticketUrl ?? null, comments: counts.get(cause) ?? 0 }];
    }),
  );
}

/** The gaps of one batch or of all, widest first; with `only`, just that one. */
export async function listGaps(
  batchId: string | undefined,
  { only, examples = 2 }: { only?: string; examples?: number } = {},
): Promise<Gap[]> {
  const [causes, { profile, batchResolutions }] = await Promise.all([listCauses(batchId), readPolicy(db())]);
  const excepted = await db().batch.findMany({
    where: { id: { in: Object.keys(batchResolutions) }, status: { not: "withdrawn" } },
    orderBy: { createdAt: "asc" },
  });
  const gaps = causes.filter((cause) => isGap(cause) && (only === undefined || cause.key === only));
  const keys = gaps.map(({ key }) => key);
  const [found, followUps] = await Promise.all([gapExamples(keys, batchId, examples), loadFollowUps(keys)]);
  const byKey = new Map(causes.map((cause) => [cause.key, cause]));

  return gaps
    .sort((a, b) => b.documents - a.documents)
    .map(({ key, rule, title, documents, findings, firstYear, lastYear, resolution }) => {
      const resolutions = resolutionsFor(key, profile);
      const described = (chosen: Resolution) => ({
        resolution: chosen,
        label: describeResolution(resolutions, chosen),
      });
      const stuck = byKey.get(`${failedMapping.id}:${key}`);
      return {
        ...{ key, rule, title, documents, findings, firstYear, lastYear },
        settled: resolution && described(resolution),
        exceptions: excepted.flatMap(({ id, name }) => {
          const own = batchResolutions[id]?.[key];
          return own ? [{ ...described(own), batchId: id, batchName: name }] : [];
        }),
        recommended: described(resolutions.recommended),
        actions: resolutions.options.map(({ action }) => action),
        stuck: stuck ? stuck.documents - stuck.excluded : 0,
        stuckCause: stuck?.key ?? null,
        ...(followUps.get(key) ?? { owner: null, ticketUrl: null, comments: 0 }),
        examples: (found.get(key) ?? []).map(({ finding: _finding, ...example }) => example),
      };
    });
}
