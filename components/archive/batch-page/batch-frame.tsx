"use client";
import { BookOpen } from "lucide-react";
import { useParams, useSelectedLayoutSegment } from "next/navigation";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useLiveBatch } from "@/components/archive/batch-state/use-live";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { formatBytes, formatPercent, plural } from "@/components/ui/format";
import { Page, PageHeader } from "@/components/ui/page";
import { Progress } from "@/components/ui/progress";
import { QueryState } from "@/components/ui/query-state";
import { Skeleton } from "@/components/ui/skeleton";
import { LinkTabs } from "@/components/ui/tabs";
import { TimeAgo } from "@/components/ui/time-ago";
import type { BatchDetail } from "@/lib/api/batches";
import { BatchContext } from "@/components/archive/batch-state/batch-context";
import { BatchMenu } from "./batch-menu";
import { BatchStatusBadge } from "@/components/archive/batch-state/batch-status-badge";
import { isBeingSigned } from "@/components/archive/batch-state/flow";
import { RecheckProgress } from "@/components/archive/batch-state/recheck-progress";
import { Activities } from "@/components/archive/batch-state/work-progress";

function BackgroundWork({ batch }: { batch: BatchDetail }): ReactNode {
  const { status, bytesRead, size, counts, rechecking } = batch;
  // The sign-off shows the signing in its own panel.
  const activities =
    useSelectedLayoutSegment() === "sign-off" && isBeingSigned(batch) ? [] : batch.activities;
  const reading = status === "ingesting";
  if (!reading && rechecking === 0 && activities.length === 0) return null;
  return (
    <Card className="flex flex-col gap-3 px-4 py-3.5 print:hidden">
      {reading && (
        <Progress
          label="Reading and checking"
          value={bytesRead}
          max={size}
          detail={`${plural(counts.documents, "document")} · ${formatPercent(bytesRead, size)}`}
        />
      )}
      {!reading && <RecheckProgress waiting={rechecking} />}
      <Activities activities={activities} />
    </Card>
  );
}

function Header({ batch }: { batch: BatchDetail }): ReactNode {
  const { id, status, counts } = batch;
  const base = `/batches/${id}`;
  return (
    <div className="flex flex-col gap-2 print:hidden">
      <PageHeader
        title={batch.name}
        badge={<BatchStatusBadge batch={batch} />}
        description={
          <>
            {plural(counts.documents, "document")} · {formatBytes(batch.size)} · uploaded by{" "}
            {batch.createdByName}, <TimeAgo when={batch.createdAt} />
          </>
        }
        actions={
          <>
            {status === "in_review" && counts.pending > 0 && (
              <LinkButton icon={BookOpen} href={href("/review", { batch: id, state: "pending" })}>
                Review pending
              </LinkButton>
            )}
            <BatchMenu batch={batch} />
          </>
        }
      />
      <LinkTabs
        label="Batch"
        tabs={[
          { href: base, label: "Overview" },
          { href: `${base}/advice`, label: "Advice" },
          { href: `${base}/articles`, label: "Articles" },
          { href: `${base}/causes`, label: "Causes" },
          { href: `${base}/fixes`, label: "Fixes" },
          { href: `${base}/sample`, label: "Sample" },
          { href: `${base}/sign-off`, label: "Sign-off" },
          { href: `${base}/push`, label: "Push" },
        ]}
      />
    </div>
  );
}

const LOADING = (
  <>
    <Skeleton className="h-10 w-72" />
    <Skeleton className="h-8 w-full max-w-xl" />
    <Skeleton className="h-64 w-full" />
  </>
);

export function BatchFrame({ children }: { children: ReactNode }): ReactNode {
  const query = useLiveBatch(useParams<{ id: string }>().id);
  return (
    <Page>
      <QueryState query={query} skeleton={LOADING}>
        {(batch) => (
          <BatchContext value={batch}>
            <Header batch={batch} />
            <BackgroundWork batch={batch} />
            {children}
          </BatchContext>
        )}
      </QueryState>
    </Page>
  );
}
