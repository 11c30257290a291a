"use client";
import { CheckCheck } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Button, LinkButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { approveBySample, type Sample } from "@/lib/api/sampling";
import { describeBound, meetsTarget, percent } from "@/lib/core/sampling/describe-bound";

function ApproveDialog({
  finding,
  met,
  onClose,
}: {
  finding: string;
  met: boolean;
  onClose: () => void;
}): ReactNode {
  const { id, counts } = useBatch();
  const [accepted, setAccepted] = useState(false);
  const approve = useApiMutation(approveBySample, { success: ({ message }) => message, onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Approve the rest by sample?"
      description={`${finding} The record will show which articles were read and which were approved by sample.`}
      confirmLabel="Approve the rest"
      disabled={!met && !accepted}
      loading={approve.isPending}
      onClose={onClose}
      onConfirm={() => approve.mutate({ params: { id }, body: { acceptBound: accepted } })}
    >
      <p className="text-sm">
        The batch has {plural(counts.pending, "pending article")}.
        {counts.blocked > 0 && " Those that are blocked will be skipped."}
      </p>
      {!met && (
        <Checkbox
          label="I accept this result, although it misses the target"
          checked={accepted}
          onChange={setAccepted}
        />
      )}
      {approve.isPending && <WorkProgress batch={id} label="Approving" />}
    </ConfirmDialog>
  );
}

interface Props {
  sample: Sample;
  /** Absent if the sample can no longer be acted on, or if this person may not act on it. */
  onRedraw?: () => void;
}

/** What the sample shows so far, and the next step. */
export function SampleResult({ sample: { draw, random, obstacle }, onRedraw }: Props): ReactNode {
  const { id, counts, status } = useBatch();
  const [asking, setAsking] = useState(false);
  if (obstacle !== null || random.bound === null) {
    return (
      <Notice title={obstacle}>
        Open each one and approve it, request changes or exclude it. Approving in bulk does not count as
        reading.
      </Notice>
    );
  }
  const met = meetsTarget(random.bound, draw.defectRate);
  const finding = `The sample shows that ${describeBound(random.bound, draw.confidence)}.`;
  const enlarge = !met && random.sizeForTarget > draw.size;
  const actions = (
    <div className="flex flex-wrap gap-2">
      {onRedraw && enlarge && counts.pending > 0 && <Button onClick={onRedraw}>Read more…</Button>}
      {onRedraw && counts.pending > 0 && (
        <Button variant={met ? "primary" : "secondary"} icon={CheckCheck} onClick={() => setAsking(true)}>
          Approve the rest…
        </Button>
      )}
      {counts.pending === 0 && status === "in_review" && (
        <LinkButton href={`/batches/${id}/sign-off`}>Go to the sign-off</LinkButton>
      )}
    </div>
  );
  return (
    <>
      <Notice
        tone={met ? "success" : "warning"}
        title={`The sample ${met ? "meets" : "misses"} the target of ${percent(draw.defectRate)}`}
        action={actions}
      >
        {finding}
        {enlarge &&
          counts.pending > 0 &&
          random.sizeForTarget < draw.population &&
          ` A sample of ${formatNumber(random.sizeForTarget)} with no further defect would meet it.`}
        {counts.approvedVia.sample > 0 &&
          ` Approved on its strength: ${plural(counts.approvedVia.sample, "article")}.`}
      </Notice>
      {asking && <ApproveDialog finding={finding} met={met} onClose={() => setAsking(false)} />}
    </>
  );
}
