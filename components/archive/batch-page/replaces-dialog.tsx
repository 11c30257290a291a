"use client";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatDateTime } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { Select } from "@/components/ui/select";
import { listBatches, type BatchDetail } from "@/lib/api/batches";
import { setReplacedBatch } from "@/lib/api/revisions";

export function ReplacesDialog({ batch, onClose }: { batch: BatchDetail; onClose: () => void }): ReactNode {
  const query = useApi(listBatches, {});
  const [chosen, setChosen] = useState(batch.replaces?.id ?? "");
  const form = useApiForm(setReplacedBatch, { success: "Saved", onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Which export does this one replace?"
      description="Galley then lists the articles that are gone from this export, so that you can keep or exclude them."
      confirmLabel="Save"
      validation={form}
      loading={form.isPending}
      onConfirm={() => form.submit({ params: { id: batch.id }, body: { batch: chosen || null } })}
      onClose={onClose}
    >
      <QueryState query={query}>
        {({ batches }) => (
          <Field name="batch" label="Earlier export">
            <Select
              value={chosen}
              onChange={setChosen}
              options={[
                { value: "", label: "None: it adds to the archive" },
                ...batches
                  .filter(
                    (other) =>
                      other.createdAt < batch.createdAt && other.status !== "withdrawn" && !other.failure,
                  )
                  .map(({ id, name, createdAt }) => ({
                    value: id,
                    label: `${name} (${formatDateTime(createdAt)})`,
                  })),
              ]}
            />
          </Field>
        )}
      </QueryState>
    </ConfirmDialog>
  );
}
