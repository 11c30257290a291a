"use client";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { listPeople } from "@/lib/api/people";
import { may } from "@/lib/api/roles";
import { shareOf, splitBatch, type TeamProgress } from "@/lib/api/team";

interface Props {
  batch: string;
  progress: TeamProgress;
  onClose: () => void;
}

export function SplitDialog({ batch, progress: { waiting, unassigned }, onClose }: Props): ReactNode {
  const query = useApi(listPeople, {});
  const reviewers = (query.data?.people ?? [])
    .filter(({ active, role }) => active && may(role, "decide"))
    .sort((a, b) => Number(b.role === "editor") - Number(a.role === "editor"));
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const assigneeIds = reviewers.filter(({ id, role }) => ticks[id] ?? role === "editor").map(({ id }) => id);
  const [reassign, setReassign] = useState(unassigned === 0);
  const total = reassign ? waiting : unassigned;
  const form = useApiForm(splitBatch, { success: ({ message }) => message, onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Split the batch"
      description="The pending articles go to these people’s queues, in equal shares."
      confirmLabel={`Split ${plural(total, "article")}`}
      validation={form}
      loading={form.isPending}
      disabled={total === 0 || assigneeIds.length === 0}
      onConfirm={() => form.submit({ params: { id: batch }, body: { assigneeIds, reassign } })}
      onClose={onClose}
    >
      <QueryState query={query}>
        {() => (
          <ul aria-label="People" className="divide-y rounded-lg border">
            {reviewers.map(({ id, name, role }) => (
              <li key={id} className="flex items-center justify-between gap-3 px-3 py-2">
                <Checkbox
                  label={
                    <>
                      {name} {role !== "editor" && <span className="text-muted">({role})</span>}
                    </>
                  }
                  checked={assigneeIds.includes(id)}
                  onChange={(ticked) => setTicks({ ...ticks, [id]: ticked })}
                />
                <span className="text-sm whitespace-nowrap text-muted tabular-nums">
                  {assigneeIds.includes(id) &&
                    plural(shareOf(total, assigneeIds.length, assigneeIds.indexOf(id)), "article")}
                </span>
              </li>
            ))}
          </ul>
        )}
      </QueryState>
      {waiting > unassigned && (
        <Checkbox
          label={`Include the ${formatNumber(waiting - unassigned)} that somebody has already`}
          hint="Use this to even out the work that is left."
          checked={reassign}
          onChange={setReassign}
        />
      )}
    </ConfirmDialog>
  );
}
