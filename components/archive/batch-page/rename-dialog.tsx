"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { renameBatch, type Batch } from "@/lib/api/batches";

export function RenameDialog({ batch, onClose }: { batch: Batch; onClose: () => void }): ReactNode {
  const [name, setName] = useState(batch.name);
  const form = useApiForm(renameBatch, { success: "Batch renamed", onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Rename the batch"
      confirmLabel="Rename"
      validation={form}
      loading={form.isPending}
      onConfirm={() => form.submit({ params: { id: batch.id }, body: { name } })}
      onClose={onClose}
    >
      <Field name="name" label="Name" hint="The uploaded file keeps its own name.">
        <Input
          value={name}
          onChange={(event) => setName(event.target.value)}
          onFocus={(event) => event.target.select()}
        />
      </Field>
    </ConfirmDialog>
  );
}
