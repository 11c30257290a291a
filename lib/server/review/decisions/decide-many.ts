import type { decideMany as endpoint } from "@/lib/api/decisions";
import { countLive } from "@/lib/server/archive/documents/live-sql";
import type { DocumentFilter, DocumentState, Via } from "@/lib/api/documents";
import type { Reply } from "@/lib/api/endpoint";
import type { Recipient } from "@/lib/api/requests";
import type { Actor } from "@/lib/api/roles";
import { articleKey } from "@/lib/core/format/keys";
import { isObjection } from "@/lib/core/revisions/decision-in-force";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { withActivity } from "@/lib/server/archive/batch-state/activity";
import { findBatch, lockBatch, OPEN, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { db, Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { groupBy, pagesOf } from "@/lib/server/platform/db/pages";
import { storable } from "@/lib/server/platform/db/storable";
import { filterSql, LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { sendRequest } from "@/lib/server/review/requests/send-request";
import { CLOSED, NOT_WITHDRAWN, SET_ASIDE, WHY_NOT_LIFTED } from "./decidable";
import { describeOutcome } from "./describe-outcome";
import { listObjections } from "./list-objections";
import { recordDecisions, STATE_AFTER, VERB, type NewDecision } from "./record-decisions";

export interface Request extends Omit<NewDecision, "via" | "copyOnly"> {
  via?: Via;
  recipient?: Recipient | null;
  articleIds?: string[];
  documentIds?: number[];
  filter?: DocumentFilter;
}

type Outcome = Reply<typeof endpoint>;

function selectionSql(actor: Actor, batch: string, request: Request): Promise<Prisma.Sql> | Prisma.Sql {
  const { articleIds, documentIds, filter } = request;
  if (articleIds) return Prisma.sql`d.key = ANY(${articleIds.map(articleKey)}::text[])`;
  if (documentIds) return Prisma.sql`d.id = ANY(${documentIds}::int[])`;
  return filterSql({ ...filter, batch }, actor);
}

/** An exclusion reaches the article from any of its revisions. So it can be given in the batch that was signed. */
const standingSql = ({ decision, filter }: Request): Prisma.Sql =>
  decision === "exclude" && !filter ? Prisma.sql`d.standing NOT IN ('repeat', 'withdrawn')` : LIVE;

async function unknownAmong(batchId: string, request: Request): Promise<string[]> {
  const { articleIds = [] } = request;
  if (articleIds.length === 0) return [];
  const known = await db().$queryRaw<{ key: string }[]>`
    SELECT key FROM document d
    WHERE batch_id = ${batchId} AND key = ANY(${articleIds.map(articleKey)}::text[]) AND ${standingSql(request)}`;
  const keys = new Set(known.map(({ key }) => key));
  return articleIds.filter((id) => !keys.has(articleKey(id)));
}

interface Row {
  id: number;
  state: DocumentState;
  blocked: boolean;
  frozen: boolean;
  whyNotLifted: string | null;
  /** Its id is set aside, and this objection is for the id that was kept. */
  widens: boolean;
}

/**
 * Excluding a twin whose other id is in the same batch sets it aside. Making that very call again must change
 * nothing, so it does not count as a further objection.
 */
function widensSql(actor: Actor, { decision, comment, filter }: Request): Prisma.Sql {
  if (filter || !isObjection(STATE_AFTER[decision])) return Prisma.sql`false`;
  return Prisma.sql`${SET_ASIDE} AND NOT (${decision === "exclude"}::boolean AND EXISTS (
    SELECT FROM decision m WHERE m.id = d.decision_id AND m.document_id = d.id AND m.actor_id = ${actor.id}
      AND coalesce(m.comment, '') = ${storable(comment ?? "")}
      AND (SELECT batch_id FROM document WHERE id = m.rival_id) = d.batch_id))`;
}

/** What the decision does to one document. */
function effectOn(row: Row, { decision, filter }: Request): "decided" | "unchanged" | "skipped" | "left" {
  if (row.widens) return "decided";
  if (row.state === STATE_AFTER[decision]) return "unchanged";
  if (decision === "exclude") return "decided";
  if (decision === "lift" && !isObjection(row.state)) return "unchanged";
  // Whoever decides by filter has not seen who objected, or why.
  if (isObjection(row.state) && filter && (decision !== "lift" || row.whyNotLifted)) return "left";
  return decision === "approve" && row.blocked ? "skipped" : "decided";
}

function refuseIfFrozen(batch: Batch, { decision, filter }: Request, decided: Row[]): void {
  if (decision === "exclude") return;
  const lifts = ({ state }: Row): boolean => isObjection(state) && decision !== "request_changes";
  const signed = OPEN.includes(batch.status)
    ? "An article among these is signed. A lead can take it back to review."
    : whyNot(batch);
  if (!OPEN.includes(batch.status) && !decided.some(lifts)) throw new Refusal("conflict", signed);
  for (const row of decided) {
    if (isObjection(row.state) && row.whyNotLifted) throw new Refusal("conflict", row.whyNotLifted);
    if (row.frozen && !filter && !lifts(row)) throw new Refusal("conflict", signed);
  }
}

/** An approval of what is pending never meets an objection. It still says how many it passed by. */
async function countPassedBy(tx: Tx, selection: Prisma.Sql): Promise<Outcome["left"]> {
  const [left] = await tx.$queryRaw<[Outcome["left"]]>`
    SELECT count(*) FILTER (WHERE d.state = 'excluded')::int AS excluded,
      count(*) FILTER (WHERE d.state = 'changes_requested')::int AS "changesRequested"
    FROM document d WHERE d.state IN ('excluded', 'changes_requested') AND ${LIVE} AND ${selection}`;
  return left;
}

/** Decides on a whole selection or on none of it. Stubs can only be excluded, and that lifted. */
export async function decideMany(actor: Actor, batchId: string, request: Request): Promise<Outcome> {
  const { decision, comment, filter, via = "bulk" } = request;
  // A filter is refused while the upload is still being read, because it would silently miss the unread
  // articles.
  const allowed = filter ? (["in_review"] as const) : NOT_WITHDRAWN;
  await findBatch(db(), batchId, allowed);
  if (filter && !(await awaitRechecks(batchId))) {
    throw new Refusal("conflict", "The batch is still being checked again. Try once that has finished.");
  }
  const selection = await selectionSql(actor, batchId, request);
  const unknownIds = await unknownAmong(batchId, request);
  const passing = decision === "approve" && filter?.state === "pending";
  const passed = passing
    ? await filterSql({ ...filter, state: undefined, batch: batchId }, actor)
    : undefined;

  return withActivity(batchId, "Recording decisions", (report) =>
    transaction(async (tx) => {
      if (decision !== "approve" || !filter) await lockChecking(tx);
      const batch = await lockBatch(tx, batchId, allowed, "share");
      const rows = await tx.$queryRaw<Row[]>`
        SELECT d.id, d.state, d.blocked, ${CLOSED} AS frozen, ${widensSql(actor, request)} AS widens,
          CASE WHEN d.state IN ('excluded', 'changes_requested') THEN ${WHY_NOT_LIFTED} END AS "whyNotLifted"
        FROM document d
        WHERE d.batch_id = ${batchId} AND ${selection} AND ${standingSql(request)}
          AND (d.kind = 'article' OR (d.kind = 'stub' AND ${decision === "exclude" || decision === "lift"}))
        ORDER BY d.id FOR UPDATE OF d`;
      // What is signed keeps its approval, whatever a filter happens to match.
      const open = filter && decision !== "lift" ? rows.filter(({ frozen }) => !frozen) : rows;
      const effects = groupBy(open, (row) => effectOn(row, request));
      const [decided = [], left = []] = [effects.get("decided"), effects.get("left")];
      refuseIfFrozen(batch, request, decided);

      const liftedIds =
        decision === "exclude"
          ? []
          : decided.flatMap((row) => (isObjection(row.state) && !row.widens ? row.id : []));
      const excluded = left.filter(({ state }) => state === "excluded").length;
      const counts = {
        decided: decided.length,
        unchanged: effects.get("unchanged")?.length ?? 0,
        skipped: effects.get("skipped")?.length ?? 0,
        left: passed
          ? await countPassedBy(tx, passed)
          : { excluded, changesRequested: left.length - excluded },
        lifted:
          liftedIds.length > 0 ? await listObjections(tx, Prisma.sql`d.id = ANY(${liftedIds}::int[])`) : [],
        unknownIds,
      };

      const ids = decided.map(({ id }) => id);
      let done = 0;
      for (const page of pagesOf(ids, 2500)) {
        report(done, ids.length);
        await recordDecisions(tx, actor, page, { decision, comment, via, copyOnly: !!filter });
        done += page.length;
      }
      if (decision === "request_changes") await sendRequest(tx, actor, ids, request);
      if (ids.length > 0) {
        const lifting =
          decision !== "lift" && liftedIds.length > 0
            ? `, lifting ${counted(liftedIds.length, "objection")}`
            : "";
        await recordAudit(tx, actor, {
          action: `decision.${decision}`,
          summary: `${VERB[decision]} ${counted(ids.length, "article")} ${via === "sample" ? "by sample" : "in bulk"}${lifting}`,
          batchId,
          detail: {
            filter,
            comment,
            recipient: request.recipient,
            skipped: counts.skipped,
            left: counts.left,
            lifted: counts.lifted,
          },
        });
        await queueTidy(tx);
      }
      const live = decision === "exclude" ? await countLive(tx, ids) : 0;
      const setAside = decided.filter(({ widens }) => widens).length;
      return { ...counts, message: describeOutcome(decision, counts, { live, setAside }) };
    }),
  );
}
