import type { Change, Finding, FixOffer } from "@/lib/core/model/types";
import { isSigned } from "@/lib/server/archive/batch-state/signed-sql";
import { answerOffer } from "@/lib/core/fixes/answer-offer";
import { findingPages } from "@/lib/server/archive/stored-checks/finding-pages";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import type { PlannedChange } from "./lay-changes";

/** The `kind` of the fix that takes each finding's safe offer. */
export const SAFE = "safe";
/** The `answer` of a fix from a recipe that applies only where Galley advises it. Advised offers ask for nothing. */
export const WHERE_ADVISED = "(where advised)";

interface DocumentRange {
  from: number;
  to: number;
}

export interface Choice {
  /** Absent for `SAFE`. */
  cause?: string;
  kind: string;
  answer?: string;
  batch?: string;
  finding?: { documentId: number; pointer?: string };
  /** Only the documents with these ids, both ends included. */
  documents?: DocumentRange;
}

export interface Match {
  documentId: number;
  finding: Finding;
  offer: FixOffer;
}

/** The document that the offer's changes belong to. */
export const ownerOf = ({ documentId, finding, offer }: Match): number =>
  offer.ownerId ?? finding.ownerId ?? documentId;

/** A condition on `finding f`: a fix would still change what is sent. Postgres can test it from indexes alone. */
export const FIXABLE = Prisma.sql`
  f.batch_id = ANY(ARRAY(SELECT id FROM batch WHERE status IN ('ingesting', 'in_review')))
  AND NOT EXISTS (SELECT FROM document WHERE id = f.document_id AND standing IN ('superseded', 'repeat'))
  AND (f.batch_id <> ALL(ARRAY(SELECT batch_id FROM signature WHERE in_force))
    OR NOT ${isSigned(Prisma.sql`f.document_id`)})`;

const FINDINGS_READ_AT_ONCE = 1000;
/** Every check waits while a page is laid, so a page is kept to a fraction of a second. */
const CHANGES_IN_A_PAGE = 5000;

/** A condition on `finding f`. */
function offering({ cause, kind, answer, batch, finding: only, documents }: Choice): Prisma.Sql {
  return Prisma.sql`
    ${cause === undefined ? Prisma.sql`f.safe` : Prisma.sql`f.cause = ${cause} AND ${kind} = ANY(f.fix_kinds)`}
    ${answer === WHERE_ADVISED ? Prisma.sql`AND f.advised = ${kind}` : Prisma.empty}
    ${batch ? Prisma.sql`AND f.batch_id = ${batch}` : Prisma.empty}
    ${only ? Prisma.sql`AND f.document_id = ${only.documentId}` : Prisma.empty}
    ${documents ? Prisma.sql`AND f.document_id BETWEEN ${documents.from} AND ${documents.to}` : Prisma.empty}
    AND ${FIXABLE}`;
}

/** The stored findings that offer the chosen fix, a page at a time. */
export async function* matchesOf(
  tx: Tx,
  choice: Choice,
  pageSize = FINDINGS_READ_AT_ONCE,
): AsyncGenerator<Match[]> {
  const { cause, kind, finding: only } = choice;
  const pages = findingPages(
    (onward) => tx.$queryRaw<{ id: number; position: number; json: string }[]>`
      SELECT f.document_id AS id, f.position, f.json FROM finding f
      WHERE ${offering(choice)} AND ${onward}
      ORDER BY f.document_id, f.position LIMIT ${only ? CHANGES_IN_A_PAGE : pageSize}`,
  );
  for await (const rows of pages) {
    yield rows.flatMap(({ id, json }) => {
      const finding = parseStored(StoredFinding, json);
      const offer = finding.fixes?.find((fix) => (cause === undefined ? fix.safe : fix.kind === kind));
      const isChosen = only?.pointer === undefined || only.pointer === finding.pointer;
      return offer && isChosen ? [{ documentId: id, finding, offer }] : [];
    });
  }
}

export function changesOf(offer: FixOffer, answer: string | undefined): Change[] {
  try {
    return answerOffer(offer, answer);
  } catch (error) {
    throw new Refusal("invalid", error instanceof Error ? error.message : String(error));
  }
}

interface PlannedPage {
  label: string | undefined;
  findings: number;
  /** The documents whose findings it clears, which may outnumber those that it changes. */
  documents: Set<number>;
  changes: PlannedChange[];
  /** Documents that wait to be checked again, if the caller asked for them to be listed. */
  stale: Set<number>;
  /** The document at which the next page starts; `null` on the last page. */
  nextId: number | null;
}

/**
 * Works out a page of a fix's changes, in whole documents; call it under the checking lock. A finding whose
 * document waits to be checked again may be out of date and is left alone, so a second click changes nothing.
 */
export async function planPage(tx: Tx, choice: Choice, ifStale: "skip" | "list"): Promise<PlannedPage> {
  const page: PlannedPage = {
    label: undefined,
    findings: 0,
    documents: new Set(),
    changes: [],
    stale: new Set(),
    nextId: null,
  };
  const planned = new Set<string>();
  let previousId = 0;
  for await (const matches of matchesOf(tx, choice)) {
    const involved = matches.flatMap((match) => [match.documentId, ownerOf(match)]);
    const waiting = await tx.$queryRaw<{ id: number }[]>`
      SELECT document_id AS id FROM recheck WHERE document_id = ANY(${involved}::int[])`;
    const waitingIds = new Set(waiting.map(({ id }) => id));

    for (const match of matches) {
      const { documentId, finding, offer } = match;
      const full = page.changes.length + page.stale.size >= CHANGES_IN_A_PAGE;
      if (full && documentId !== previousId) return { ...page, nextId: documentId };
      previousId = documentId;

      const ownerId = ownerOf(match);
      const stale = [documentId, ownerId].filter((id) => waitingIds.has(id));
      if (ifStale === "list") for (const id of stale) page.stale.add(id);
      if (stale.length > 0) continue;
      page.label ??= offer.label;
      page.findings++;
      page.documents.add(documentId);
      for (const change of changesOf(offer, choice.answer)) {
        // Every user of a faulty shared object offers the same change to it.
        const name = `${ownerId} ${JSON.stringify(change)}`;
        if (!planned.has(name)) page.changes.push({ documentId: ownerId, change, cause: finding.cause });
        planned.add(name);
      }
    }
  }
  return page;
}

/** One pass over the findings that offer a fix now. The counts are for all its pages. */
export interface Round {
  findings: number;
  documents: number;
  firstPage: PlannedPage;
  /** The documents after the first page. Those that are uploaded later are not among them. */
  rest: DocumentRange | null;
}

export const reachOf = ({ findings, documents }: Round): string =>
  `${counted(findings, "finding")} in ${counted(documents, "document")}`;

/** Plans the first page and counts the others; call it under the checking lock. */
export async function planRound(tx: Tx, choice: Choice): Promise<Round> {
  const firstPage = await planPage(tx, choice, "skip");
  const { findings, documents, nextId: from } = firstPage;
  if (from === null) return { findings, documents: documents.size, firstPage, rest: null };

  const { _max } = await tx.document.aggregate({ _max: { id: true } });
  const rest = { from, to: _max.id ?? from };
  const later = { ...choice, documents: rest };
  // An answer that does not fit some finding must be refused before any page is laid.
  if (choice.answer !== undefined) {
    for await (const matches of matchesOf(tx, later)) {
      for (const { offer } of matches) changesOf(offer, choice.answer);
    }
  }
  const [more] = await tx.$queryRaw<[{ findings: number; documents: number }]>`
    SELECT count(*)::int AS findings, count(DISTINCT f.document_id)::int AS documents FROM finding f
    WHERE ${offering(later)} AND NOT EXISTS (SELECT FROM recheck WHERE document_id = f.document_id)`;
  return { findings: findings + more.findings, documents: documents.size + more.documents, firstPage, rest };
}
