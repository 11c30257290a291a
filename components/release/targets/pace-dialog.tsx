"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { setPace, type Target } from "@/lib/api/targets";
import { draftOf, PaceFields, paceOf } from "./pace-fields";

export function PaceDialog({ target, onClose }: { target: Target; onClose: () => void }): ReactNode {
  const [draft, setDraft] = useState(draftOf(target.pace));
  const save = useApiForm(setPace, { success: "The pace is set.", onSuccess: onClose });
  return (
    <ConfirmDialog
      title={`Pace for ${target.name}`}
      description="It applies at once, to every push and read-back on this target."
      confirmLabel="Set the pace"
      validation={save}
      loading={save.isPending}
      onClose={onClose}
      onConfirm={() => save.submit({ params: { id: target.id }, body: paceOf(draft) })}
    >
      <PaceFields draft={draft} onChange={setDraft} />
    </ConfirmDialog>
  );
}
