import type { Cause } from "@/lib/api/causes";
import type { Gap } from "@/lib/api/gaps";
import type { Resolution } from "@/lib/core/model/types";
import { describeResolution, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { failedMapping } from "@/lib/core/rules/errors/failed-mapping";
import { listCauses } from "@/lib/server/review/causes/list-causes";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { gapExamples } from "./gap-examples";

type Care = Pick<Gap, "owner" | "ticketUrl" | "comments"> & { cause: string };

const isGap = ({ level, resolution }: Cause): boolean => level === "gap" || resolution !== null;

function loadCare(causes: string[]): Promise<Care[]> {
  return db().$queryRaw<Care[]>`
    SELECT c.cause, g.ticket_url AS "ticketUrl",
      (SELECT json_build_object('id', id, 'name', name) FROM "user" WHERE id = g.owner_id) AS owner,
      (SELECT count(*)::int FROM gap_note WHERE cause = c.cause AND kind = 'comment') AS comments
    FROM unnest(${causes}::text[]) AS c (cause) LEFT JOIN gap g ON g.cause = c.cause`;
}

/** The gaps of one batch or of all, widest first; with `only`, just that one. */
export async function listGaps(
  batchId: string | undefined,
  { only, examples = 2 }: { only?: string; examples?: number } = {},
): Promise<Gap[]> {
  const [causes, { profile }] = await Promise.all([listCauses(batchId), readPolicy(db())]);
  const gaps = causes.filter((cause) => isGap(cause) && (only === undefined || cause.key === only));
  const keys = gaps.map(({ key }) => key);
  const [found, cared] = await Promise.all([gapExamples(keys, batchId, examples), loadCare(keys)]);
  const care = new Map(cared.map(({ cause, ...rest }) => [cause, rest]));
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
        recommended: described(resolutions.recommended),
        actions: resolutions.options.map(({ action }) => action),
        stuck: stuck ? stuck.documents - stuck.excluded : 0,
        stuckCause: stuck?.key ?? null,
        ...(care.get(key) ?? { owner: null, ticketUrl: null, comments: 0 }),
        examples: (found.get(key) ?? []).map(({ finding: _finding, ...example }) => example),
      };
    });
}
