"use client";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { plural } from "@/components/ui/format";
import { startPush } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";

interface Props {
  target: Target;
  count: number;
  resend: "changed" | string[];
  onClose: () => void;
}

/** Asks the lead to confirm sending articles again. The confirmation is recorded in the audit log. */
export function ResendDialog({ target, count, resend, onClose }: Props): ReactNode {
  const { id } = useBatch();
  const [understood, setUnderstood] = useState(false);
  const start = useApiMutation(startPush, { onSuccess: onClose });
  return (
    <ConfirmDialog
      danger
      title={`Send ${plural(count, "article")} again?`}
      description={`Graf.ly may not notice a repeated article, and Galley cannot delete the earlier one. Whatever else ${target.name} lacks from this batch goes too.`}
      confirmLabel="Send again"
      disabled={!understood}
      loading={start.isPending}
      onClose={onClose}
      onConfirm={() => start.mutate({ params: { id }, body: { target: target.id, resend } })}
    >
      <Checkbox
        checked={understood}
        onChange={setUnderstood}
        label="I understand that this may leave two copies"
      />
    </ConfirmDialog>
  );
}
