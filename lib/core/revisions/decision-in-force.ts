import type { Kinship, Revision } from "./kinship";

export interface MadeDecision {
  id: number;
  documentId: number;
  previousId: number | null;
  verdict: "pending" | "approved" | "changes_requested" | "excluded";
  digest: string;
  /** Set if it concerns only one copy, and not the article that this record holds. */
  rivalId: number | null;
  /** The person knew of the objection that stood, and lifted it. */
  lifts: boolean;
  createdAt: Date;
}

export interface DecidedRevision extends Revision {
  digest: string;
  decisionId: number | null;
  withdrawn: boolean;
  /** A signature holds it. */
  signed: boolean;
  /** When a lead last took it back to review, which ended its approval. */
  takenBackAt: Date | null;
}

/** An exclusion or a request for changes. */
export const isObjection = (verdict: string | null): boolean =>
  verdict === "excluded" || verdict === "changes_requested";

/**
 * The decision that a record carries, given all its family's decisions that were not undone, oldest first.
 * An objection stands on every record of the article until it is lifted. An approval stays with its content.
 */
export function decisionInForce<Made extends MadeDecision>(
  row: DecidedRevision,
  decisions: readonly Made[],
  kinship: Kinship<DecidedRevision>,
): Made | null {
  const madeOn = ({ documentId }: Made): DecidedRevision => kinship.row(documentId) ?? row;

  function reaches(decision: Made): boolean {
    const rival = kinship.row(decision.rivalId);
    return rival
      ? kinship.sameCopy(row, madeOn(decision), rival)
      : kinship.sameArticle(row, madeOn(decision));
  }

  function lifted(objection: Made, by: Made): boolean {
    if (!by.lifts || by.id <= objection.id || by.rivalId !== objection.rivalId) return false;
    // Approving corrected content does not answer a request for the content that was not corrected.
    const uncorrected = row.digest === objection.digest || row.id < by.documentId;
    const request = objection.verdict === "changes_requested";
    if (request && by.verdict === "approved" && by.digest !== row.digest && uncorrected) return false;
    const named = by.previousId === objection.id || by.documentId === objection.documentId;
    return by.rivalId === null ? named || reaches(by) : named && madeOn(by).key === row.key;
  }

  const objections = decisions.filter((decision) => isObjection(decision.verdict) && reaches(decision));
  const standing = objections.filter((objection) => !decisions.some((by) => lifted(objection, by)));
  if (standing.length > 0)
    return standing.findLast(({ verdict }) => verdict === "excluded") ?? standing.at(-1) ?? null;

  const ended = ({ createdAt }: Made): boolean =>
    !row.signed &&
    kinship
      .familyOf(row)
      .some(({ key, takenBackAt }) => key === row.key && takenBackAt && takenBackAt > createdAt);
  const own = decisions.filter((decision) => {
    if (isObjection(decision.verdict)) return false;
    const made = madeOn(decision);
    if (decision.id === row.decisionId) return true;
    if (ended(decision)) return false;
    if (made.id === row.id) return true;
    const inherited = made.id < row.id || decision.digest === row.digest;
    return inherited && !made.withdrawn && made.key === row.key && kinship.sameArticle(row, made);
  });
  const present = own.find(({ id }) => id === row.decisionId);
  if (present && objections.length === 0) return present;
  // What a lead signed is approved again once the objection is gone. Anything else needs a new approval.
  const approvals = own.filter(({ verdict, digest }) => verdict === "approved" && digest === row.digest);
  if (row.signed && approvals.length > 0) return approvals.at(-1) ?? null;
  const since = objections.at(-1)?.id ?? 0;
  return own.findLast(({ id }) => id > since) ?? null;
}
