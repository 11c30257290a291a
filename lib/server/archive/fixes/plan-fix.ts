import type { Change, Finding, FixOffer } from "@/lib/core/model/types";
import { answerOffer } from "@/lib/core/fixes/answer-offer";
import { findingPages } from "@/lib/server/archive/stored-checks/finding-pages";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import type { PlannedChange } from "./lay-changes";

/** The `kind` of the fix that takes each finding's safe offer. */
export const SAFE = "safe";

export interface Choice {
  /** Absent for `SAFE`. */
  cause?: string;
  kind: string;
  answer?: string;
  batch?: string;
  finding?: { documentId: number; pointer: string };
}

export interface Match {
  documentId: number;
  finding: Finding;
  offer: FixOffer;
}

/** The document that the offer's changes belong to. */
export const ownerOf = ({ documentId, finding, offer }: Match): number =>
  offer.ownerId ?? finding.ownerId ?? documentId;

/** A condition on `finding f`: a fix would still change what is sent. It reads indexes alone, not documents. */
export const FIXABLE = Prisma.sql`
  f.batch_id = ANY(ARRAY(SELECT id FROM batch WHERE status IN ('ingesting', 'in_review')))
  AND NOT EXISTS (SELECT FROM document WHERE id = f.document_id AND standing IN ('superseded', 'repeat'))`;

const PAGE = 5000;

/** The stored findings that offer the chosen fix, a page at a time. */
export async function* matchesOf(tx: Tx, choice: Choice, pageSize = PAGE): AsyncGenerator<Match[]> {
  const { cause, kind, batch, finding: only } = choice;
  const condition = Prisma.sql`
    ${cause === undefined ? Prisma.sql`f.safe` : Prisma.sql`f.cause = ${cause} AND ${kind} = ANY(f.fix_kinds)`}
    ${batch ? Prisma.sql`AND f.batch_id = ${batch}` : Prisma.empty}
    ${only ? Prisma.sql`AND f.document_id = ${only.documentId}` : Prisma.empty}`;

  const pages = findingPages(
    (onward) => tx.$queryRaw<{ id: number; position: number; json: string }[]>`
      SELECT f.document_id AS id, f.position, f.json FROM finding f
      WHERE ${condition} AND ${onward} AND ${FIXABLE}
      ORDER BY f.document_id, f.position LIMIT ${only ? PAGE : pageSize}`,
  );
  for await (const rows of pages) {
    yield rows.flatMap(({ id, json }) => {
      const finding = JSON.parse(json) as Finding;
      const offer = finding.fixes?.find((fix) => (cause === undefined ? fix.safe : fix.kind === kind));
      return offer && (!only || only.pointer === finding.pointer) ? [{ documentId: id, finding, offer }] : [];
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

export interface Plan {
  label: string | undefined;
  findings: number;
  /** The documents whose findings it clears, which may outnumber those that it changes. */
  documents: Set<number>;
  changes: PlannedChange[];
}

export const reachOf = (plan: Plan): string =>
  `${counted(plan.findings, "finding")} in ${counted(plan.documents.size, "document")}`;

/**
 * Works out a fix's changes; call it under the checking lock. A finding whose document waits to be checked
 * again may be out of date and is left alone, which also makes a second click change nothing.
 */
export async function planFix(tx: Tx, choice: Choice): Promise<Plan> {
  const plan: Plan = { label: undefined, findings: 0, documents: new Set(), changes: [] };
  const planned = new Set<string>();
  for await (const matches of matchesOf(tx, choice)) {
    const involved = matches.flatMap((match) => [match.documentId, ownerOf(match)]);
    const waiting = await tx.$queryRaw<{ id: number }[]>`
      SELECT document_id AS id FROM recheck WHERE document_id = ANY(${involved}::int[])`;
    const stale = new Set(waiting.map(({ id }) => id));

    for (const match of matches) {
      const { documentId, finding, offer } = match;
      const ownerId = ownerOf(match);
      if (stale.has(documentId) || stale.has(ownerId)) continue;
      plan.label ??= offer.label;
      plan.findings++;
      plan.documents.add(documentId);
      for (const change of changesOf(offer, choice.answer)) {
        // Every user of a faulty shared object offers the same change to it.
        const name = `${ownerId} ${JSON.stringify(change)}`;
        if (!planned.has(name)) plan.changes.push({ documentId: ownerId, change, cause: finding.cause });
        planned.add(name);
      }
    }
  }
  return plan;
}
