"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import { CauseChart } from "@/components/archive/charts/cause-chart";
import { YearChart } from "@/components/archive/charts/year-chart";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { ComparedNotice } from "./compared-notice";
import { ComparisonSection } from "./comparison-section";
import { isSuperseded } from "@/components/archive/batch-state/flow";
import { GoneSection } from "./gone-section";
import { Readiness } from "./readiness";
import { ReadingReport } from "./reading-report";
import { ReviewProgress } from "./review-progress";
import { SourceSection } from "./source-section";
import { TeamSection } from "./team-section";
import { TwinsNotice } from "./twins-notice";

export function BatchOverview(): ReactNode {
  const batch = useBatch();
  const filled = batch.counts.documents > 0 && batch.status !== "withdrawn" && !isSuperseded(batch);
  return (
    <>
      {batch.status === "in_review" && batch.counts.blocked > 0 && <TwinsNotice batch={batch.id} />}
      <div className={clsx("grid gap-5", filled && "xl:grid-cols-[minmax(0,1fr)_23rem]")}>
        <Readiness batch={batch} />
        {filled && <ReviewProgress counts={batch.counts} batch={batch.id} />}
      </div>
      {filled && batch.status === "in_review" && <TeamSection batch={batch.id} />}
      {batch.source && batch.status !== "withdrawn" && (
        <SourceSection key={batch.id} batch={batch.id} source={batch.source} />
      )}
      {filled && batch.status !== "ingesting" && <ComparedNotice batch={batch.id} />}
      {filled && batch.replaces && batch.status !== "ingesting" && !batch.failure && (
        <GoneSection batch={batch.id} replaces={batch.replaces} />
      )}
      {filled && batch.comparison && <ComparisonSection comparison={batch.comparison} batch={batch.id} />}
      {filled && (
        <div className="grid gap-5 xl:auto-cols-fr xl:grid-flow-col">
          <CauseChart batch={batch.id} />
          {batch.years.length > 0 && <YearChart years={batch.years} batch={batch.id} />}
        </div>
      )}
      <ReadingReport batch={batch} />
    </>
  );
}
