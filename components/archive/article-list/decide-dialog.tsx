"use client";
import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { CircleCheck, CircleSlash, LockOpen, MessageSquareWarning } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api/use-api";
import { errorMessage } from "@/components/ui/error-message";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Textarea } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { useValidation } from "@/components/ui/use-validation";
import { decideMany, DecisionComment, listObjections, type DecisionKind } from "@/lib/api/decisions";
import type { Input } from "@/lib/api/endpoint";
import { call } from "@/lib/api/request";
import type { Recipient } from "@/lib/api/requests";
import { byBatch, reachOf, undecidedOnly, type BulkTarget } from "./bulk-target";
import { countDecision, isObjection, type DecisionCount } from "./count-decision";
import { ObjectionList } from "./objection-list";
import { RecipientField } from "./recipient-field";

export const DECISIONS = {
  approve: {
    label: "Approve",
    verb: "Approve",
    icon: CircleCheck,
    effect: "The record will say “approved in bulk”, not read one by one.",
  },
  request_changes: {
    label: "Request changes",
    verb: "Request changes to",
    icon: MessageSquareWarning,
    effect: "The batch cannot be signed until each is approved or excluded.",
  },
  exclude: {
    label: "Exclude",
    verb: "Exclude",
    icon: CircleSlash,
    effect:
      "What is excluded is not sent to Graf.ly. Authors, media and taxonomies that other articles need still go.",
  },
  lift: {
    label: "Lift",
    verb: "Lift the objection to",
    icon: LockOpen,
    effect: "They are no longer excluded, and no changes are requested. Each then needs a decision.",
  },
} satisfies Record<DecisionKind, unknown>;

/** The articles whose objections the decision lifts, if there are any. */
function liftedBy(decision: DecisionKind, target: BulkTarget): Input<typeof listObjections>["query"] | null {
  if ("filter" in target) return decision === "lift" ? target.filter : null;
  const rows = target.rows.filter(({ state, blocked }) =>
    decision === "request_changes"
      ? state === "excluded"
      : isObjection(state) && !(blocked && decision === "approve"),
  );
  return decision === "exclude" || rows.length === 0 ? null : { documents: rows.map(({ id }) => id).join() };
}

interface Props {
  decision: DecisionKind;
  target: BulkTarget;
  /** The ids of the batches in review. */
  open: string[];
  onDone: () => void;
  onClose: () => void;
}

export function DecideDialog({ decision, target, open, onDone, onClose }: Props): ReactNode {
  const client = useQueryClient();
  const [comment, setComment] = useState("");
  const [recipient, setRecipient] = useState<Recipient>();
  const [working, setWorking] = useState<string>();
  const [replace, setReplace] = useState(false);
  const parts = byBatch(target, open);
  const counts = useQuery({
    queryKey: ["decision-count", decision, parts],
    queryFn: () => Promise.all(parts.map(({ part }) => countDecision(part, decision))),
    gcTime: 0,
  });
  const sum = (field: keyof DecisionCount): number =>
    counts.data?.reduce((all, count) => all + count[field], 0) ?? 0;
  const reached = sum("reached") + (replace ? sum("decided") : 0);
  const live = sum("live") + (replace ? sum("decidedLive") : 0);

  const lifted = liftedBy(decision, target);
  const objections = useApi(listObjections, { query: lifted ?? {} }, { enabled: lifted !== null, gcTime: 0 });
  const [read, setRead] = useState(false);

  const validation = useValidation();
  const decide = useMutation({
    mutationFn: async () => {
      for (const [index, { batch, part }] of parts.entries()) {
        const count = counts.data?.[index];
        if (!count?.reached && !(replace && count?.decided)) continue;
        setWorking(batch);
        const reach = reachOf(replace ? part : undecidedOnly(part));
        const body = { decision, comment: comment.trim() || undefined, recipient, ...reach };
        toast.success((await call(decideMany, { params: { id: batch }, body })).message);
      }
    },
    onSuccess: onDone,
    onError: validation.showRefusal,
    onSettled: () => void client.invalidateQueries(),
  });

  const { label, verb, effect } = DECISIONS[decision];
  const words = counts.data && `${verb} ${plural(reached, "article")}`;
  return (
    <ConfirmDialog
      title={words ? `${words}?` : "Counting…"}
      description={effect}
      confirmLabel={words ?? label}
      validation={validation}
      onConfirm={() => validation.check(DecisionComment, { comment }) && decide.mutate()}
      onClose={onClose}
      loading={decide.isPending}
      disabled={reached === 0 || (lifted !== null && !read)}
    >
      {sum("skipped") > 0 && (
        <Notice tone="warning">
          {plural(sum("skipped"), "blocked article")} will be skipped: an article with an error cannot be
          approved.
        </Notice>
      )}
      {decision === "exclude" && live > 0 && (
        <Notice tone="warning" title={`${plural(live, "article has", "articles have")} been delivered.`}>
          Graf.ly keeps its copy. Each goes on the list to do by hand, for someone to take down.
        </Notice>
      )}
      {sum("left") > 0 && (
        <Notice tone="warning">
          {plural(sum("left"), "article")} will be skipped: a decision by filter lifts no exclusion and no
          request for changes.
        </Notice>
      )}
      {lifted && objections.data && (
        <>
          <ObjectionList objections={objections.data.objections} />
          <Checkbox label="I have read these objections, and lift them" checked={read} onChange={setRead} />
        </>
      )}
      {objections.error && <Notice tone="danger">{errorMessage(objections.error)}</Notice>}
      {counts.data && reached === 0 && (
        <Notice>Nothing here, in a batch that is in review, would change.</Notice>
      )}
      {sum("decided") > 0 && (
        <Checkbox
          label={`Also replace ${plural(sum("decided"), "earlier decision")}`}
          hint="Otherwise only pending articles are touched."
          checked={replace}
          onChange={setReplace}
        />
      )}
      <Field name="comment" label="Comment" hint="Optional. It goes into each article's history.">
        <Textarea
          rows={2}
          maxLength={10_000}
          value={comment}
          onChange={(event) => setComment(event.target.value)}
        />
      </Field>
      {decision === "request_changes" && <RecipientField value={recipient} onChange={setRecipient} />}
      {decide.isPending && <WorkProgress batch={working} label="Deciding" />}
      {counts.error && <Notice tone="danger">{errorMessage(counts.error)}</Notice>}
    </ConfirmDialog>
  );
}
