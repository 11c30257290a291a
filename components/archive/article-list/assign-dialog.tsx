"use client";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useMe } from "@/components/api/use-me";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Select } from "@/components/ui/select";
import { assignDocuments } from "@/lib/api/desk";
import { countDocuments } from "@/lib/api/documents";
import { listPeople } from "@/lib/api/people";
import { may } from "@/lib/api/roles";
import { reachOf, type BulkTarget } from "./bulk-target";

interface Props {
  target: BulkTarget;
  onDone: () => void;
  onClose: () => void;
}

export function AssignDialog({ target, onDone, onClose }: Props): ReactNode {
  const [assignee, setAssignee] = useState(useMe()?.id ?? "");
  const people = useApi(listPeople, {}).data?.people ?? [];
  const filter = "filter" in target ? target.filter : undefined;
  const counted = useApi(countDocuments, { query: filter ?? {} }, { enabled: !!filter, gcTime: 0 });
  const total = "rows" in target ? target.rows.length : counted.data?.total;
  const assign = useApiForm(assignDocuments, { success: ({ message }) => message, onSuccess: onDone });
  const reviewers = people.filter(({ active, role }) => active && may(role, "decide"));
  return (
    <ConfirmDialog
      title={total === undefined ? "Counting…" : `Assign ${plural(total, "article")}`}
      description="Those that are pending appear in that person's queue."
      confirmLabel="Assign"
      onConfirm={() => assign.submit({ body: { assigneeId: assignee || null, ...reachOf(target) } })}
      onClose={onClose}
      validation={assign}
      loading={assign.isPending}
      disabled={!total}
    >
      <Field name="assigneeId" label="Assign to">
        <Select
          value={assignee}
          onChange={setAssignee}
          options={[
            ...reviewers.map(({ id, name }) => ({ value: id, label: name })),
            { value: "", label: "Nobody" },
          ]}
        />
      </Field>
    </ConfirmDialog>
  );
}
