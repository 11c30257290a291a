"use client";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { ReviewProgress } from "@/components/archive/batch-page/review-progress";
import { BatchTable } from "@/components/archive/batch-list/batch-table";
import { useLiveBatches } from "@/components/archive/batch-state/use-live";
import { Welcome } from "@/components/archive/batch-list/welcome";
import { CauseChart } from "@/components/archive/charts/cause-chart";
import { decidedOf } from "@/components/archive/charts/state-shares";
import { listHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { formatNumber, plural } from "@/components/ui/format";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import { Stat, Stats } from "@/components/ui/stat";
import { UploadButtons } from "@/components/archive/upload/upload-buttons";
import type { Batch } from "@/lib/api/batches";
import { listCauses } from "@/lib/api/causes";
import { ByHandNotices, LiveStats } from "./live-stats";
import { RecentActivity } from "./recent-activity";
import { totalCounts } from "./total-counts";

const SHOWN = 6;

function Migration({ batches }: { batches: Batch[] }): ReactNode {
  const mayUpload = useMay("upload");
  const gaps = useApi(listCauses, { query: {} }).data?.causes.filter(({ level }) => level === "gap");
  const openGaps = gaps?.filter(({ resolution }) => !resolution).length;
  const counts = totalCounts(batches);
  const unfinishedFirst = batches.toSorted(
    (a, b) => Number(a.status === "pushed") - Number(b.status === "pushed"),
  );
  return (
    <>
      <PageHeader
        title="Overview"
        description="The whole migration, from upload to delivery."
        actions={mayUpload && <UploadButtons />}
      />
      <Stats>
        <Stat
          label="Articles"
          value={decidedOf(counts)[1]}
          hint={`in ${plural(batches.length, "batch", "batches")}`}
          href="/articles"
        />
        <Stat
          label="Blocked"
          value={counts.blocked}
          tone={counts.blocked > 0 ? "danger" : undefined}
          hint="by an error"
          href={listHref({ state: "blocked" })}
        />
        <Stat
          label="Open gaps"
          value={openGaps ?? "…"}
          hint={gaps && `of ${formatNumber(gaps.length)} found`}
          href="/gaps"
        />
        <Stat label="Signed" value={counts.signed - counts.withheld} hint="articles" />
        <LiveStats failed={counts.failed} />
      </Stats>
      <ByHandNotices />
      <Section
        flush
        title="Batches"
        actions={
          batches.length > SHOWN && (
            <Link href="/batches" className="link text-sm">
              See all
            </Link>
          )
        }
      >
        <BatchTable batches={unfinishedFirst.slice(0, SHOWN)} />
      </Section>
      <div className="grid gap-5 xl:grid-cols-[minmax(0,1fr)_23rem]">
        <CauseChart />
        <ReviewProgress counts={counts} />
      </div>
      <RecentActivity />
    </>
  );
}

export function OverviewScreen(): ReactNode {
  const query = useLiveBatches();
  return (
    <Page>
      <QueryState query={query}>
        {({ batches }) => {
          const notWithdrawn = batches.filter(({ status }) => status !== "withdrawn");
          return notWithdrawn.length > 0 ? <Migration batches={notWithdrawn} /> : <Welcome />;
        }}
      </QueryState>
    </Page>
  );
}
