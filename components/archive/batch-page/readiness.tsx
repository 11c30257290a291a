"use client";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { BlockerList } from "@/components/archive/batch-state/blocker-list";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { QueryState } from "@/components/ui/query-state";
import { Skeleton } from "@/components/ui/skeleton";
import type { BatchDetail } from "@/lib/api/batches";
import { getReadiness } from "@/lib/api/signing";
import { isSuperseded } from "@/components/archive/batch-state/flow";
import { FlowSteps } from "./flow-steps";
import { nextStepOf, type NextStep } from "./next-step";
import { useAdvice } from "@/components/archive/batch-state/use-advice";

function Answer({ headline, text, next }: NextStep): ReactNode {
  return (
    <div className="flex flex-1 flex-wrap content-center items-center gap-x-6 gap-y-3 px-4 py-5">
      <div className="min-w-0 flex-1 basis-64">
        <h2 className="font-serif text-2xl font-medium tracking-[-0.01em]">{headline}</h2>
        <p className="break-words text-muted">{text}</p>
      </div>
      {next && (
        <LinkButton variant="primary" href={next.href}>
          {next.label} <ArrowRight />
        </LinkButton>
      )}
    </div>
  );
}

export function Readiness({ batch }: { batch: BatchDetail }): ReactNode {
  const inReview = batch.status === "in_review";
  const underWay = batch.status !== "withdrawn" && batch.failure === null && !isSuperseded(batch);
  const readiness = useApi(getReadiness, { params: { id: batch.id } }, { enabled: inReview });
  const advice = useAdvice(batch.id, batch.rechecking > 0, inReview);
  const advised = advice.data?.items.filter(({ declined }) => declined === null).length;
  return (
    <Card className="flex flex-col overflow-hidden">
      {underWay && <FlowSteps batch={batch} />}
      {inReview ? (
        <QueryState query={readiness} skeleton={<Skeleton className="m-5 h-13.5 w-2/3" />}>
          {({ blockers, openGaps }) => (
            <>
              <Answer
                {...nextStepOf(batch, blockers, advised)}
                {...(advice.isPending && { next: undefined })}
              />
              <BlockerList batch={batch.id} blockers={blockers} openGaps={openGaps} />
            </>
          )}
        </QueryState>
      ) : (
        <Answer {...nextStepOf(batch, [])} />
      )}
    </Card>
  );
}
