"use client";
import { WandSparkles } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber, plural } from "@/components/ui/format";
import type { Cause } from "@/lib/api/causes";
import { applySafeFixes } from "@/lib/api/fixes";
import { useFixToast } from "./use-fix-toast";

/** Renders nothing when none of the causes has a safe fix. */
export function SafeFixesButton({ batch, causes }: { batch?: string; causes: Cause[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const [save, setSave] = useState(false);
  const announce = useFixToast();
  const apply = useApiMutation(applySafeFixes, {
    onSuccess: (applied) => {
      announce(applied);
      setOpen(false);
    },
  });
  const fixable = causes.filter(({ safe }) => safe > 0);
  const total = fixable.reduce((sum, { safe }) => sum + safe, 0);
  if (total === 0) return null;
  return (
    <>
      <Button icon={WandSparkles} onClick={() => setOpen(true)}>
        Apply all safe fixes
      </Button>
      <ConfirmDialog
        open={open}
        size="md"
        title="Apply all safe fixes"
        description="These need no judgement, and can be undone. Approvals of the articles that change will lapse."
        confirmLabel={`Fix ${plural(total, "finding")}`}
        onConfirm={() => apply.mutate({ body: { batch, save } })}
        onClose={() => setOpen(false)}
        loading={apply.isPending}
      >
        <ul className="divide-y rounded-md border text-sm">
          {fixable.map(({ key, title, safe }) => (
            <li key={key} className="flex justify-between gap-4 px-3 py-2">
              <span className="min-w-0 break-words">{title}</span>
              <span className="text-muted tabular-nums">{formatNumber(safe)}</span>
            </li>
          ))}
        </ul>
        <Checkbox label="Apply them to later batches too" checked={save} onChange={setSave} />
        {apply.isPending && <WorkProgress batch={batch} label="Fixing" />}
      </ConfirmDialog>
    </>
  );
}
