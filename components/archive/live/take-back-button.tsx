"use client";
import { Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Textarea } from "@/components/ui/input";
import type { DocumentRow } from "@/lib/api/documents";
import { takeBackArticle } from "@/lib/api/signing";

export function TakeBackButton({
  document: { id, kind, signed, live },
}: {
  document: DocumentRow;
}): ReactNode {
  const maySign = useMay("sign");
  const [asking, setAsking] = useState(false);
  const [reason, setReason] = useState("");
  const takeBack = useApiForm(takeBackArticle, {
    success: ({ embedders }) =>
      embedders > 0
        ? `Back in review. ${plural(embedders, "article that embeds it waits", "articles that embed it wait")} for it.`
        : "Back in review",
    onSuccess: () => setAsking(false),
  });
  const sent = live.some(({ confirmed, targetKind }) => !confirmed || targetKind === "production");
  if (!maySign || !signed || kind !== "article" || sent) return null;
  return (
    <>
      <Button size="sm" icon={Undo2} className="self-start" onClick={() => setAsking(true)}>
        Take back to review…
      </Button>
      <ConfirmDialog
        open={asking}
        title="Take this article back?"
        description="It loses its approval, and no push sends it until it is signed again. The other articles stay signed, and can be pushed meanwhile."
        confirmLabel="Take back"
        onConfirm={() => takeBack.submit({ params: { id }, body: { reason: reason.trim() || undefined } })}
        onClose={() => {
          setAsking(false);
          takeBack.clear();
        }}
        validation={takeBack}
        loading={takeBack.isPending}
      >
        <Field name="reason" label="Reason" hint="Optional. It goes into the audit log.">
          <Textarea
            rows={2}
            maxLength={2000}
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
        </Field>
      </ConfirmDialog>
    </>
  );
}
