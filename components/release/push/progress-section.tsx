"use client";
import { Clock } from "lucide-react";
import type { ReactNode } from "react";
import { useMay } from "@/components/api/use-me";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Section } from "@/components/ui/card";
import { formatDuration, formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { TimeAgo } from "@/components/ui/time-ago";
import { listPushProblems, type Push } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";
import { ProblemList } from "./problem-list";
import { PushControls } from "./push-controls";
import { lookOf, PushStatus } from "./push-status";

function speedOf({ status, perSecond, secondsLeft }: Push): string {
  if (status !== "running" || perSecond === null) return "";
  const left = secondsLeft ? `, about ${formatDuration(secondsLeft)} left` : "";
  return `${formatNumber(perSecond)} a second${left}`;
}

function asideOf({ already, failed, changed, withheld, beyondPilot }: Push): string {
  const parts = {
    "already there": already,
    failed,
    "changed after delivery": changed,
    withheld,
    "beyond the pilot": beyondPilot,
  };
  return Object.entries(parts)
    .flatMap(([words, count]) => (count > 0 ? `${formatNumber(count)} ${words}` : []))
    .join(" · ");
}

function Why({ push }: { push: Push }): ReactNode {
  const { signatures } = useBatch();
  if (push.status === "paused") return <Notice tone="warning">{push.reason}</Notice>;
  if (push.queued)
    return <Notice icon={Clock}>Another batch is being pushed to this target. This one follows it.</Notice>;
  if (push.status === "running" && push.waitsUntil) {
    return (
      <Notice
        icon={Clock}
        title={`Giving the target a rest until ${new Date(push.waitsUntil).toLocaleTimeString("en-GB")}`}
      >
        {push.reason}
      </Notice>
    );
  }
  if (push.status === "running" && push.reason && !push.perSecond)
    return <Notice icon={Clock}>{push.reason}</Notice>;
  if (push.endedAt === null || push.failed === 0) return null;
  return (
    <Notice tone="neutral">
      {signatures > 0 && push.current
        ? "To mend a refused article, open it and take it back to review. Then fix it, approve it and sign it."
        : "The batch has been reopened or signed again since."}{" "}
      The next push sends only what the target lacks.
    </Notice>
  );
}

export function ProgressSection({ push, target }: { push: Push; target: Target }): ReactNode {
  const mayPush = useMay("sign");
  const { delivered, failed, changed, remaining } = push;
  const total = delivered + failed + changed + remaining;
  const open = push.endedAt === null;

  return (
    <Section
      flush
      title={`${push.pilot ? "Pilot" : "Push"} to ${target.name}`}
      description={
        <>
          Started by {push.actorName} <TimeAgo when={push.createdAt} />.
        </>
      }
      actions={open && mayPush && <PushControls push={push} target={target} />}
    >
      <div className="flex flex-col gap-3 p-4">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <p className="font-serif text-2xl font-medium tabular-nums">
            {total === 0
              ? "Nothing needed sending"
              : `${formatNumber(delivered)} of ${plural(total, "document")} delivered`}
          </p>
          <span role="status">
            <PushStatus push={push} />
          </span>
        </div>
        {total > 0 && (
          <Progress
            label="Push"
            value={open ? total - remaining : delivered}
            max={total}
            tone={open ? lookOf(push).tone : "success"}
          />
        )}
        {(asideOf(push) || push.status === "running") && (
          <p className="flex min-h-5 flex-wrap justify-between gap-x-4 text-sm text-muted tabular-nums">
            <span>{asideOf(push)}</span> <span>{speedOf(push)}</span>
          </p>
        )}
        <Why push={push} />
      </div>
      {failed + changed + push.withheld > 0 && (
        <ProblemList
          key={push.id}
          label="Not delivered"
          endpoint={listPushProblems}
          target={target}
          live={push.status === "running"}
          mayResend={mayPush && !open && push.current}
        />
      )}
    </Section>
  );
}
