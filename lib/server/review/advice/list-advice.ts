import type { Advice, AdviceItem, Question } from "@/lib/api/advice";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import { adviceKey } from "@/lib/core/advice/advice-key";
import { advisedOffer } from "@/lib/core/advice/advised-offer";
import { RULES } from "@/lib/core/check/rule-list";
import { describeResolution, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import type { Policy } from "@/lib/core/model/types";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { LEVELS } from "@/lib/server/archive/stored-checks/result-rows";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { db } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { countLiveArticles } from "@/lib/server/review/causes/list-causes";
import { ADVICE_TASK } from "./advice-task";
import { readDeclined, UNDONE } from "./declined";
import { openCauses, type AdvisedCause } from "./open-causes";
import { advisedIn, batchesInReview } from "./scope";

type Reach = Pick<AdviceItem, "cause" | "documents" | "findings" | "approved">;

/** Where only some articles had the fix undone, the item is for the others. */
async function fixItems(batchIds: string[], declined: Map<string, string>): Promise<AdviceItem[]> {
  const rows = await db().$queryRaw<(Reach & { kind: string; undone: boolean; json: string })[]>`
    SELECT DISTINCT ON (cause, kind) sums.*, (
      SELECT json FROM finding f WHERE f.document_id = first_id AND f.cause = sums.cause AND f.advised = kind LIMIT 1)
    FROM (
      SELECT cause, kind, undone, count(*)::int AS documents, sum(findings)::int AS findings, min(id) AS first_id,
        (count(*) FILTER (WHERE id IN (SELECT id FROM document WHERE state = 'approved')))::int AS approved
      FROM (
        SELECT f.cause, f.advised AS kind, f.document_id AS id, bool_or(${UNDONE}) AS undone, count(*) AS findings
        FROM finding f WHERE ${advisedIn(batchIds)} GROUP BY 1, 2, 3
      ) found GROUP BY 1, 2, 3
    ) sums ORDER BY cause, kind, undone`;
  return rows.map(({ cause, kind, documents, findings, approved, undone, json }) => {
    const finding = parseStored(StoredFinding, json);
    const offer = advisedOffer(finding);
    const key = adviceKey(cause, kind);
    return {
      ...{ key, cause, documents, findings, approved },
      type: offer?.safe ? "safe-fix" : "fix",
      title: finding.causeTitle,
      action: offer?.label ?? kind,
      effect: "",
      declined: declined.get(key) ?? (undone ? "This fix was undone" : null),
    };
  });
}

async function approvedByCause(causes: string[]): Promise<Map<string, number>> {
  // A resolution holds for every batch, so approvals in the other unsigned batches can lapse too.
  const rows = await db().$queryRaw<{ cause: string; approved: number }[]>`
    SELECT f.cause, count(DISTINCT d.id)::int AS approved FROM finding f JOIN document d ON d.id = f.document_id
    WHERE f.cause = ANY(${causes}::text[]) AND d.state = 'approved' AND d.standing = 'current'
      AND d.batch_id = ANY(ARRAY(SELECT id FROM batch WHERE status = 'in_review')) AND NOT ${FROZEN}
    GROUP BY 1`;
  return new Map(rows.map(({ cause, approved }) => [cause, approved]));
}

async function gapItems(
  causes: AdvisedCause[],
  { profile }: Policy,
  declined: Map<string, string>,
): Promise<AdviceItem[]> {
  const approved = await approvedByCause(causes.flatMap(({ key, advised }) => (advised ? [key] : [])));
  return causes.flatMap(({ key: cause, title, documents, findings, advised }): AdviceItem[] => {
    if (!advised) return [];
    const resolutions = resolutionsFor(cause, profile);
    const key = adviceKey(cause);
    return [
      {
        ...{ key, cause, title, documents, findings },
        type: "resolution",
        action: describeResolution(resolutions, advised),
        effect: resolutions.options.find(({ action }) => action === advised.action)?.effect ?? "",
        approved: advised.action === "pass" ? 0 : (approved.get(cause) ?? 0),
        declined: declined.get(key) ?? null,
      },
    ];
  });
}

/** The causes that have findings for which no item is offered. */
function questionsOf(causes: AdvisedCause[], items: AdviceItem[]): Question[] {
  return causes
    .flatMap(({ key: cause, rule, title, level, documents, excluded, findings }) => {
      const own = items.filter((item) => item.cause === cause);
      const sum = (count: "findings" | "documents"): number =>
        own.reduce((all, item) => all + item[count], 0);
      if (level === "note" || documents === excluded || (own.length > 0 && sum("findings") >= findings))
        return [];
      const help = RULES.find(({ id }) => id === rule)?.help ?? "";
      return [{ cause, title, level, help, documents: Math.max(1, documents - excluded - sum("documents")) }];
    })
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || b.documents - a.documents);
}

async function asksForSiteAddress(batchIds: string[]): Promise<boolean> {
  const found = await db().$executeRaw`
    SELECT FROM finding f WHERE f.cause = ANY(ARRAY(SELECT key FROM cause WHERE rule IN ('relative-link', 'relative-url')))
      AND f.batch_id = ANY(${batchIds}::text[]) AND f.advised IS NULL LIMIT 1`;
  return found > 0;
}

export async function listAdvice(batchId: string | undefined): Promise<Advice> {
  const batchIds = await batchesInReview(db(), batchId);
  const [policy, declined, causes, articles, running] = await Promise.all([
    readPolicy(db()),
    readDeclined(db()),
    openCauses(db(), batchIds),
    countLiveArticles(batchId),
    db().task.count({
      where: {
        type: ADVICE_TASK.name,
        endedAt: null,
        ...(batchId && { OR: [{ batchId }, { batchId: null }] }),
      },
    }),
  ]);
  const lists = await Promise.all([fixItems(batchIds, declined), gapItems(causes, policy, declined)]);
  const items = lists.flatMap((list) => list.sort((a, b) => b.documents - a.documents));
  return {
    items,
    questions: questionsOf(causes, items),
    needsSiteAddress: policy.siteAddress === null && (await asksForSiteAddress(batchIds)),
    articles,
    running: running > 0,
  };
}
