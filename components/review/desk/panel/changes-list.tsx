"use client";
import { Equal } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { FixDiff } from "@/components/archive/fixes/fix-diff";
import type { Change } from "@/components/review/desk/views/use-changes";
import { Badge } from "@/components/ui/badge";
import { Diff } from "@/components/ui/diff";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { getRevisionChanges } from "@/lib/api/desk";
import { ItemHeading, SelectableItem } from "./selectable-item";
import type { Panel } from "./use-panel";

const KINDS = {
  added: { word: "Added", tone: "success" },
  removed: { word: "Removed", tone: "danger" },
  changed: { word: "Changed", tone: "warning" },
} as const;

interface Props {
  panel: Panel;
  onShow: (change: Change) => void;
}

function Changes({ heading, none, panel, onShow }: Props & { heading: string; none: string }): ReactNode {
  if (panel.changes.length === 0) {
    return (
      <EmptyState icon={Equal} title="No changes">
        {none}
      </EmptyState>
    );
  }
  return (
    <>
      <p className="border-b px-4 py-2 text-xs text-muted">{heading}</p>
      <ul aria-label="Changes" className="divide-y border-b">
        {panel.changes.map((change, index) => {
          const { id, label, kind, before, after, markupOnly } = change;
          const selected = panel.selected?.id === id;
          return (
            <SelectableItem key={index} selected={selected}>
              <div className="flex items-start gap-2">
                <ItemHeading onSelect={() => onShow(change)}>{label}</ItemHeading>
                <Badge tone={KINDS[kind].tone}>{KINDS[kind].word}</Badge>
              </div>
              {markupOnly ? (
                <FixDiff before={before} after={after} />
              ) : (
                <Diff before={before} after={after} className={selected ? "relative" : undefined} />
              )}
            </SelectableItem>
          );
        })}
      </ul>
    </>
  );
}

export function OutgoingChanges(props: Props): ReactNode {
  return (
    <Changes
      heading="From the original to what goes to Graf.ly"
      none="It goes to Graf.ly as it was uploaded."
      {...props}
    />
  );
}

export function RevisionChanges({ id, ...props }: Props & { id: number }): ReactNode {
  return (
    <QueryState query={useApi(getRevisionChanges, { params: { id } })}>
      {({ previousBatchName }) => (
        <Changes
          heading={`Since the revision in ${previousBatchName}`}
          none={`Nothing that a reader would see differs from the revision in ${previousBatchName}.`}
          {...props}
        />
      )}
    </QueryState>
  );
}
