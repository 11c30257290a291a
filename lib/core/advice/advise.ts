import type { Change, Finding, Policy, Resolution } from "@/lib/core/model/types";
import { adviceKey } from "./advice-key";
import { advisedOffer } from "./advised-offer";
import { advisedResolution } from "./advised-resolution";
import { chooseFixes, type AdvisedFix } from "./choose-fixes";

/** Only two fixes that undo each other could need more rounds than this. */
export const MOST_ROUNDS = 30;

export interface CheckedFindings {
  documentId: number;
  findings: readonly Finding[];
}

/** The findings that have an advised fix, in their order. */
export function advisedFixes({ documentId, findings }: CheckedFindings): AdvisedFix[] {
  return findings.flatMap((finding) => {
    const offer = advisedOffer(finding);
    return offer ? [{ ownerId: offer.ownerId ?? finding.ownerId ?? documentId, finding, offer }] : [];
  });
}

/**
 * One round of advice for a checked set: fixes while there are any, and only then resolutions, because a
 * repair can reveal a gap or remove one. Lay the result, check again, and repeat until both parts are empty.
 * The server takes the same steps a page at a time.
 */
export function advise(
  documents: readonly CheckedFindings[],
  laidOn: (documentId: number) => readonly Change[],
  policy: Policy,
  declined: ReadonlySet<string> = new Set(),
): { fixes: AdvisedFix[]; resolutions: Record<string, Resolution> } {
  const wanted = documents
    .flatMap(advisedFixes)
    .filter(({ finding, offer }) => !declined.has(adviceKey(finding.cause, offer.kind)));
  const fixes = chooseFixes(wanted, laidOn);
  const resolutions: Record<string, Resolution> = {};
  if (fixes.length > 0) return { fixes, resolutions };
  for (const finding of documents.flatMap(({ findings }) => findings)) {
    if (Object.hasOwn(resolutions, finding.cause) || declined.has(adviceKey(finding.cause))) continue;
    const resolution = advisedResolution(finding, policy);
    if (resolution) resolutions[finding.cause] = resolution;
  }
  return { fixes, resolutions };
}
