"use client";
import { Signature as SignatureIcon } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { isBeingSigned, isSuperseded } from "@/components/archive/batch-state/flow";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import type { BatchDetail } from "@/lib/api/batches";
import { signBatch, SIGNING, type Blocker, type Signature, type Statement } from "@/lib/api/signing";
import { BlockerList } from "@/components/archive/batch-state/blocker-list";

function Panel({ title, text, children }: { title: string; text: string; children?: ReactNode }): ReactNode {
  return (
    <Card className="overflow-hidden">
      <div aria-live="polite" className="p-4">
        <h2 className="font-serif text-2xl font-medium">{title}</h2>
        <p className="mt-1 text-sm text-muted">{text}</p>
      </div>
      {children}
    </Card>
  );
}

interface Props {
  batch: BatchDetail;
  blockers: Blocker[];
  statement: Statement;
  /** Signs only the approved articles. */
  partial?: boolean;
  onSigned?: (signature: Signature) => void;
  /** Given while the approved part could be signed instead. */
  onPart?: () => void;
}

export function SignPanel({ batch, blockers, statement, partial, onSigned, onPart }: Props): ReactNode {
  const { openGaps, sent } = statement;
  const { id } = batch;
  const maySign = useMay("sign");
  // The lead accepts only the gaps that were on screen. If another gap opens, they must accept again.
  const [acceptedGaps, setAcceptedGaps] = useState<string[]>([]);
  const gaps = openGaps.map(({ cause }) => cause);
  const accepted = gaps.every((cause) => acceptedGaps.includes(cause));
  const sign = useApiMutation(signBatch, {
    success: partial ? "Part signed" : "Batch signed",
    onSuccess: onSigned,
  });
  const ready = blockers.length === 0;

  if (sign.isPending || sign.isSuccess || isBeingSigned(batch)) {
    return (
      <Panel
        title="Being signed"
        text="Each document is built afresh, held against its approval and frozen. A large batch can take a minute or more, and the work goes on if you leave this page."
      >
        <div className="border-t p-4">
          <WorkProgress batch={id} label={SIGNING} />
        </div>
      </Panel>
    );
  }
  if (isSuperseded(batch))
    return <Panel title="Nothing to sign" text="A later export holds every document in this batch." />;
  return (
    <Panel
      title={ready ? "Ready to sign" : "Not ready to sign"}
      text={
        partial
          ? "Signing freezes the approved articles, so that they can be pushed now. The rest stays in review, to be signed later."
          : "Signing freezes the documents to be sent. Nothing goes to Graf.ly until the push, and until then the batch can be reopened."
      }
    >
      <BlockerList batch={id} blockers={blockers} />
      <div className="flex flex-col gap-4 border-t p-4">
        {maySign && ready && gaps.length > 0 && (
          <Checkbox
            label={`Accept ${plural(gaps.length, "open gap")}`}
            hint="They are sent as they are, and the report records that you accepted them."
            checked={accepted}
            onChange={(checked) => setAcceptedGaps(checked ? gaps : [])}
          />
        )}
        {maySign ? (
          <>
            <Button
              variant="primary"
              size="lg"
              icon={SignatureIcon}
              disabled={!ready || !accepted || batch.signed}
              onClick={() => sign.mutate({ params: { id }, body: { acceptOpenGaps: gaps, partial } })}
            >
              {partial
                ? `Sign ${plural(sent.articles, "article")}`
                : batch.signatures > 0
                  ? "Sign the rest"
                  : "Sign the batch"}
            </Button>
            {onPart && <Button onClick={onPart}>Send the approved part first…</Button>}
            <p className="text-xs text-muted">
              Dead media are easier to mend before signing, so{" "}
              <Link href={`/batches/${id}/push`} className="link">
                check the media
              </Link>{" "}
              first.
            </p>
          </>
        ) : (
          <p className="text-sm text-muted">Only a lead or an admin can sign.</p>
        )}
      </div>
    </Panel>
  );
}
