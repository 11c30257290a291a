import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { answerIdentity as endpoint, IdentityAnswer } from "@/lib/api/revisions";
import type { Actor } from "@/lib/api/roles";
import { Kinship } from "@/lib/core/revisions/kinship";
import { findBatch, lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { filterSql } from "@/lib/server/archive/documents/filter-sql";
import { loadFamilyOf } from "@/lib/server/archive/stored-checks/load-family";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { awaitRechecks, recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { CLOSED } from "./decidable";
import { deliveredAmong, RIVAL_KEY } from "./find-rival";
import { recordDecisions } from "./record-decisions";

interface Contested {
  id: number;
  key: string;
  rivalKey: string;
  state: string;
}

const WORDS: Record<IdentityAnswer, { did: string; skipped: string }> = {
  keep_other: { did: "Kept the other article in place of", skipped: "" },
  use_this: {
    did: "Replaced the other article with",
    skipped: "Graf.ly already has the article under its other id, and would get it twice.",
  },
  different: {
    did: "Marked as a different article:",
    skipped: "a stub cannot share an article’s id, and an answer by filter lifts no objection.",
  },
};

async function store(
  tx: Tx,
  actor: Actor,
  rows: Contested[],
  verdict: "different" | "replaces",
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO identity_answer (document_id, key, other_key, verdict, actor_name)
    SELECT *, ${verdict}::identity_verdict, ${actor.name}::text FROM unnest(${rows.map(({ id }) => id)}::int[],
      ${rows.map(({ key }) => key)}::text[], ${rows.map(({ rivalKey }) => rivalKey)}::text[])`;
}

/** Excludes the article under each of its other ids, so that no batch that was signed earlier sends it. */
async function useThese(tx: Tx, actor: Actor, rows: Contested[]): Promise<Contested[]> {
  const family = await loadFamilyOf(
    tx,
    rows.map(({ id }) => id),
  );
  const kinship = new Kinship(family.rows, family.answers);
  const delivered = await deliveredAmong(
    tx,
    family.rows.map(({ key }) => key),
  );
  const successors = new Map<number, number>();
  const accepted = rows.filter(({ id, key, rivalKey }) => {
    const row = kinship.row(id);
    if (!row || key === rivalKey) return true;
    const others = kinship
      .familyOf(row)
      .filter((other) => other.key !== key && kinship.sameArticle(row, other));
    // Of several twins of one article, only the first can take its place.
    if (successors.has(id) || others.some((other) => delivered.has(other.key))) return false;
    for (const other of others) if (other.stored === "current") successors.set(other.id, id);
    return true;
  });
  await store(tx, actor, accepted, "replaces");
  const comment = "The same article is sent under another id.";
  const decision = { decision: "exclude", via: "bulk", comment, copyOnly: successors } as const;
  if (successors.size > 0) await recordDecisions(tx, actor, [...successors.keys()], decision);
  return accepted;
}

/** Gives those that took the answer. */
async function answerPage(tx: Tx, actor: Actor, rows: Contested[], request: Request): Promise<Contested[]> {
  if (request.answer === "use_this") return useThese(tx, actor, rows);
  if (request.answer === "keep_other") {
    const ids = rows.map(({ id }) => id);
    const comment = "The article is kept from the other record.";
    await recordDecisions(tx, actor, ids, { decision: "exclude", via: "bulk", comment, copyOnly: true });
    return rows;
  }
  // A twin loses the objection that it had from the other id, so the person must have seen that.
  const twins = rows.filter(
    (row) => row.key !== row.rivalKey && (!request.filter || row.state === "pending"),
  );
  await store(tx, actor, twins, "different");
  return twins;
}

type Request = Parsed<typeof endpoint>["body"];

/** Records what a person says about documents that look like another article, or that would replace one. */
export async function answerIdentity(
  actor: Actor,
  batchId: string,
  request: Request,
): Promise<Reply<typeof endpoint>> {
  const { answer, filter, documentIds } = request;
  const allowed = filter ? (["in_review"] as const) : OPEN;
  await findBatch(db(), batchId, allowed);
  if (filter && !(await awaitRechecks(batchId)))
    throw new Refusal("conflict", "The batch is still being checked again. Try once that has finished.");
  if (documentIds) await recheckNow(documentIds);
  const selection = filter
    ? Prisma.sql`${await filterSql({ kind: "any", ...filter, batch: batchId }, actor)} AND d.state <> 'excluded'`
    : Prisma.sql`d.id = ANY(${documentIds}::int[])`;

  const outcome = await transaction(async (tx) => {
    await lockChecking(tx);
    await lockBatch(tx, batchId, allowed, "share");
    const rows = await tx.$queryRaw<Contested[]>`
      SELECT d.id, d.key, d.state, ${RIVAL_KEY} AS "rivalKey" FROM document d
      WHERE d.batch_id = ${batchId} AND ${selection} AND ${RIVAL_KEY} IS NOT NULL AND NOT ${CLOSED}
      ORDER BY d.id FOR UPDATE OF d`;
    let answered = 0;
    for (const page of pagesOf(rows, 2500)) {
      const done = await answerPage(tx, actor, page, request);
      answered += done.length;
      if (answer === "keep_other") continue;
      // Other twins of the same articles learn of it when these are checked.
      const keys = done.flatMap(({ key, rivalKey }) => [key, rivalKey]);
      const where = Prisma.sql`d.key = ANY(${keys}::text[])`;
      await queueRecheck(tx, { where }, `${actor.name} said which article it is`);
    }
    const summary = `${WORDS[answer].did} ${counted(answered, "document")}`;
    const documentId = rows.length === 1 ? rows[0]?.id : undefined;
    if (answered > 0)
      await recordAudit(tx, actor, {
        action: "decision.identity",
        summary,
        batchId,
        documentId,
        detail: request,
      });
    const skipped = rows.length - answered;
    const left = skipped > 0 ? ` Skipped ${counted(skipped, "document")}: ${WORDS[answer].skipped}` : "";
    return { answered, skipped, message: `${summary}.${left}` };
  });
  await recheckNow();
  return outcome;
}
