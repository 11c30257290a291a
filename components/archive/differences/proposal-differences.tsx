"use client";
import type { ReactNode } from "react";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { Proposal } from "@/lib/api/differences";
import { DifferenceList } from "./difference-list";
import { useDifferenceTotals } from "./use-difference-totals";

/** What a reader would notice if the proposal were applied, over all its documents and not only the examples. */
export function ProposalDifferences({ proposal }: { proposal: Proposal }): ReactNode {
  const { documents, totals, finished, error } = useDifferenceTotals(proposal);
  if (error)
    return (
      <Notice tone="danger" title="The documents could not be compared">
        {error.message}
      </Notice>
    );
  if (finished && documents === 0) return null;
  const scope = finished
    ? `${documents > 1 ? "all " : ""}${plural(documents, "document")}`
    : `${plural(documents, "document")} so far…`;
  const harmless = totals.every(({ kind }) => kind === "ornament-lost" || kind === "words-changed");
  return (
    <Notice tone={harmless ? "neutral" : "warning"} title={`Compared as a reader sees them: ${scope}`}>
      {totals.length > 0 ? (
        <DifferenceList totals={totals} />
      ) : (
        finished && "No word, link, picture, player or caption is lost."
      )}
    </Notice>
  );
}

/** The same in a line or two, for a list of proposals. */
export function WhatIsLost({ proposal }: { proposal: Proposal }): ReactNode {
  const { documents, totals, finished, error } = useDifferenceTotals(proposal);
  if (error) return <p className="text-danger">What is lost could not be counted. {error.message}</p>;
  return (
    <div aria-busy={!finished}>
      <DifferenceList totals={totals} />
      {!finished && <p className="text-muted">Comparing… {plural(documents, "document")} so far</p>}
      {finished && totals.length === 0 && <p className="text-muted">Readers lose nothing.</p>}
    </div>
  );
}
