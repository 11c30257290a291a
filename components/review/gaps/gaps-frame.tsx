"use client";
import type { ReactNode } from "react";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";

const TABS = [
  { href: "/gaps", label: "Gap board" },
  { href: "/gaps/coverage", label: "Coverage" },
];

export function GapsFrame({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Page>
      <div className="flex flex-col gap-2">
        <PageHeader
          title="Gaps"
          description="What the archive has and Graf.ly has no place for. Settle each once, for every batch."
          actions={actions}
        />
        <LinkTabs label="Gaps and coverage" tabs={TABS} />
      </div>
      {children}
    </Page>
  );
}
