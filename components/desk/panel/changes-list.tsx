"use client";
import { Equal } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { Badge } from "@/components/ui/badge";
import { Diff } from "@/components/ui/diff";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { getRevisionChanges, type Contrast } from "@/lib/api/desk";

const KINDS = {
  added: { word: "Added", tone: "success" },
  removed: { word: "Removed", tone: "danger" },
  changed: { word: "Changed", tone: "warning" },
} as const;

function Contrasts({ heading, contrasts }: { heading: string; contrasts: Contrast[] }): ReactNode {
  return (
    <>
      <p className="border-b px-4 py-2 text-xs text-muted">{heading}</p>
      <ul aria-label="Changes" className="divide-y">
        {contrasts.map(({ label, kind, before, after, markupOnly }, index) => (
          <li key={index} className="flex flex-col gap-2 px-4 py-3 text-sm">
            <div className="flex items-start gap-2">
              <span className="min-w-0 flex-1 font-semibold wrap-anywhere">{label}</span>
              <Badge tone={KINDS[kind].tone}>{KINDS[kind].word}</Badge>
            </div>
            {markupOnly ? (
              <details>
                <summary className="text-muted">Only formatting, links or embedded items differ.</summary>
                <Diff before={before} after={after} className="mt-2" />
              </details>
            ) : (
              <Diff before={before} after={after} />
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

export function OutgoingChanges({ contrasts }: { contrasts: Contrast[] }): ReactNode {
  return contrasts.length > 0 ? (
    <Contrasts heading="From the original to what goes to Graf.ly" contrasts={contrasts} />
  ) : (
    <EmptyState icon={Equal} title="No changes">
      It goes to Graf.ly as it was uploaded.
    </EmptyState>
  );
}

export function RevisionChanges({ id }: { id: number }): ReactNode {
  return (
    <QueryState query={useApi(getRevisionChanges, { params: { id } })}>
      {({ contrasts, previousBatchName }) =>
        contrasts.length > 0 ? (
          <Contrasts heading={`Since the revision in ${previousBatchName}`} contrasts={contrasts} />
        ) : (
          <EmptyState icon={Equal} title="No changes">
            Nothing that a reader would see differs from the revision in {previousBatchName}.
          </EmptyState>
        )
      }
    </QueryState>
  );
}
