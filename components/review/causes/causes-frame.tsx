"use client";
import type { ReactNode } from "react";
import { RecheckProgress } from "@/components/archive/batch-state/recheck-progress";
import { useLiveBatches } from "@/components/archive/batch-state/use-live";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";

const TABS = [
  { href: "/causes", label: "Causes" },
  { href: "/causes/advice", label: "Advice" },
  { href: "/causes/fixes", label: "Fixes" },
];

export function CausesFrame({ children }: { children: ReactNode }): ReactNode {
  const waiting = useLiveBatches().data?.batches.reduce((sum, batch) => sum + batch.rechecking, 0);
  return (
    <Page>
      <div className="flex flex-col gap-2">
        <PageHeader
          title="Causes"
          description="Every finding in the archive, gravest and widest first. Clear each cause once."
        />
        <LinkTabs label="Causes and fixes" tabs={TABS} />
      </div>
      <RecheckProgress waiting={waiting ?? 0} />
      {children}
    </Page>
  );
}
