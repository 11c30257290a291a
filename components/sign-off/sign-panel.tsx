"use client";
import { Signature as SignatureIcon } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { WorkProgress } from "@/components/batch/work-progress";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import { signBatch, type Blocker, type Statement } from "@/lib/api/signing";
import { BlockerList } from "./blocker-list";

interface Props {
  batch: string;
  blockers: Blocker[];
  statement: Statement;
}

export function SignPanel({ batch, blockers, statement: { openGaps } }: Props): ReactNode {
  const maySign = useMay("sign");
  // Acceptance is of the gaps that were on screen: if another opens, it must be given again.
  const [acceptedGaps, setAcceptedGaps] = useState<string[]>([]);
  const accepted = openGaps.every(({ cause }) => acceptedGaps.includes(cause));
  const sign = useApiMutation(signBatch, { success: "Batch signed" });
  const ready = blockers.length === 0;
  return (
    <Card className="overflow-hidden">
      <div className="p-4">
        <h2 className="font-serif text-2xl font-medium">{ready ? "Ready to sign" : "Not ready to sign"}</h2>
        <p className="mt-1 text-sm text-muted">
          Signing freezes the documents to be sent. Nothing goes to Graf.ly until the push, and until then the
          batch can be reopened.
        </p>
      </div>
      <BlockerList batch={batch} blockers={blockers} />
      <div className="flex flex-col gap-4 border-t p-4">
        {maySign && ready && openGaps.length > 0 && (
          <Checkbox
            label={`Accept ${plural(openGaps.length, "open gap")}`}
            hint="They are sent as they are, and the report records that you accepted them."
            checked={accepted}
            onChange={(checked) => setAcceptedGaps(checked ? openGaps.map(({ cause }) => cause) : [])}
          />
        )}
        {maySign ? (
          <Button
            variant="primary"
            size="lg"
            icon={SignatureIcon}
            disabled={!ready || !accepted}
            loading={sign.isPending}
            onClick={() =>
              sign.mutate({
                params: { id: batch },
                body: { acceptOpenGaps: openGaps.map(({ cause }) => cause) },
              })
            }
          >
            Sign the batch
          </Button>
        ) : (
          <p className="text-sm text-muted">Only a lead or an admin can sign.</p>
        )}
        {sign.isPending && <WorkProgress batch={batch} label="Signing" />}
      </div>
    </Card>
  );
}
