"use client";
import { PenLine } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { getPush, TargetQuery } from "@/lib/api/push";
import { listTargets, type Target } from "@/lib/api/targets";
import { AccountSection } from "./account-section";
import { Destination } from "./destination";
import { HistorySection } from "./history-section";
import { MediaCheckSection } from "./media-check-section";
import { PlanSection } from "./plan-section";
import { ProgressSection } from "./progress-section";
import { ProofSection } from "./proof-section";
import { useRefreshOn } from "./use-refresh-on";

const LIVE_MS = 700;
const IDLE_MS = 5000;

function Unsigned({ batchId, withdrawn }: { batchId: string; withdrawn: boolean }): ReactNode {
  return (
    <Card>
      <EmptyState
        icon={PenLine}
        title={withdrawn ? "This batch has been withdrawn" : "Nothing to push until the batch is signed"}
        action={
          !withdrawn && <LinkButton href={`/batches/${batchId}/sign-off`}>Go to the sign-off</LinkButton>
        }
      >
        Signing freezes the documents, so that what was approved is what is sent.
      </EmptyState>
    </Card>
  );
}

function PartNotice(): ReactNode {
  const { id, counts } = useBatch();
  return (
    <Notice
      tone="accent"
      action={
        <LinkButton size="sm" href={`/batches/${id}/sign-off`}>
          Go to the sign-off
        </LinkButton>
      }
    >
      This batch is signed in part. A push sends only its {plural(counts.signed, "signed article")}, and the
      rest stays in review.
    </Notice>
  );
}

function PushTo({ target, targets }: { target: Target; targets: Target[] }): ReactNode {
  const { id, signatures, status } = useBatch();
  const signed = signatures > 0;
  const pushes = useApi(
    getPush,
    { params: { id }, query: { target: target.id } },
    { refetchInterval: ({ state }) => (state.data?.history[0]?.status === "running" ? LIVE_MS : IDLE_MS) },
  );
  useRefreshOn(pushes.data && `${pushes.data.history[0]?.id} ${pushes.data.history[0]?.status}`);

  return (
    <QueryState query={pushes}>
      {({ push, history }) => {
        const open = history.find(({ endedAt }) => endedAt === null);
        const current = push?.current ? push : null;
        const isOpenHere = current?.endedAt === null;
        const isComplete = current !== null && current.already + current.delivered === current.documents;
        return (
          <>
            {signed ? (
              <Destination target={target} targets={targets} elsewhere={isOpenHere ? undefined : open} />
            ) : (
              <Unsigned batchId={id} withdrawn={status === "withdrawn"} />
            )}
            {signed && status === "in_review" && <PartNotice />}
            {push && (current || push.failed > 0) && <ProgressSection push={push} target={target} />}
            {signed && !isOpenHere && !isComplete && (
              <PlanSection target={target} busy={open !== undefined} />
            )}
            {current && current.status !== "running" && <ProofSection target={target} />}
            {push && push.status !== "running" && <AccountSection target={target} />}
            {status !== "withdrawn" && status !== "ingesting" && <MediaCheckSection />}
            {history.some((other) => other.id !== current?.id) && <HistorySection history={history} />}
          </>
        );
      }}
    </QueryState>
  );
}

export function PushScreen(): ReactNode {
  const [{ target: wanted }] = useUrlState(TargetQuery);
  return (
    <QueryState query={useApi(listTargets, {})}>
      {({ targets }) => {
        const target = targets.find(({ id }) => id === wanted) ?? targets[0];
        return target && <PushTo key={target.id} target={target} targets={targets} />;
      }}
    </QueryState>
  );
}
