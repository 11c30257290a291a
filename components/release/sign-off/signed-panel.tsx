"use client";
import { ArrowRight, Download, LockOpen, Printer } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatDateTime, plural } from "@/components/ui/format";
import { Textarea } from "@/components/ui/input";
import type { Batch } from "@/lib/api/batches";
import { exportBatch } from "@/lib/api/push";
import { apiPath } from "@/lib/api/request";
import { reopenBatch, type Signature } from "@/lib/api/signing";

function ReopenButton({ batch }: { batch: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const [reason, setReason] = useState("");
  const reopen = useApiForm(reopenBatch, {
    success: "Batch reopened",
    onSuccess: () => setAsking(false),
  });
  return (
    <>
      <Button variant="ghost" icon={LockOpen} onClick={() => setAsking(true)}>
        Reopen for review
      </Button>
      <ConfirmDialog
        open={asking}
        title="Reopen this batch?"
        description="Its decisions stay, but all of it must be signed again before a push. Anything already delivered stays delivered."
        confirmLabel="Reopen"
        onConfirm={() =>
          reopen.submit({ params: { id: batch }, body: { reason: reason.trim() || undefined } })
        }
        onClose={() => {
          setAsking(false);
          reopen.clear();
        }}
        validation={reopen}
        loading={reopen.isPending}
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

export function SignedPanel({
  batch: { id, status },
  signature,
}: {
  batch: Batch;
  signature: Signature;
}): ReactNode {
  const reopenable = useMay("sign") && status !== "pushing" && status !== "withdrawn";
  const { part } = signature.statement;
  return (
    <Card className="flex flex-col gap-2 p-4">
      <h2 className="font-serif text-2xl font-medium">{part ? `Part ${part.number} is signed` : "Signed"}</h2>
      <p className="-mt-1 mb-2 text-sm text-muted">
        By {signature.actorName} on {formatDateTime(signature.createdAt)}. The documents are frozen.
        {signature.takenBack > 0 &&
          ` ${plural(signature.takenBack, "article has", "articles have")} been taken back since.`}
      </p>
      <LinkButton variant="primary" href={`/batches/${id}/push`}>
        Go to push <ArrowRight />
      </LinkButton>
      <Button icon={Printer} onClick={() => window.print()}>
        Print the report
      </Button>
      <LinkButton
        icon={Download}
        href={apiPath(exportBatch, { params: { id }, query: { signature: signature.id } })}
        download
      >
        Download as signed
      </LinkButton>
      {reopenable && <ReopenButton batch={id} />}
    </Card>
  );
}
