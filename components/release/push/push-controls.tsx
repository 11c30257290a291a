"use client";
import { Gauge, Pause, Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { PaceDialog } from "@/components/release/targets/pace-dialog";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { cancelPush, pausePush, startPush, type Push } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";

export function PushControls({ push, target }: { push: Push; target: Target }): ReactNode {
  const params = { id: useBatch().id };
  const [dialog, setDialog] = useState<"pace" | "cancel" | null>(null);
  const close = (): void => setDialog(null);
  const pause = useApiMutation(pausePush);
  const resume = useApiMutation(startPush);
  const cancel = useApiMutation(cancelPush, { onSuccess: close });
  const paused = push.status === "paused";

  return (
    <>
      <Button icon={Gauge} onClick={() => setDialog("pace")}>
        Pace…
      </Button>
      <Button onClick={() => setDialog("cancel")}>Cancel…</Button>
      <Button
        variant={paused ? "primary" : "secondary"}
        icon={paused ? Play : Pause}
        onClick={() =>
          paused ? resume.mutate({ params, body: { target: target.id } }) : pause.mutate({ params })
        }
      >
        {paused ? "Resume" : "Pause"}
      </Button>
      {dialog === "pace" && <PaceDialog target={target} onClose={close} />}
      {dialog === "cancel" && (
        <Dialog
          size="sm"
          title="Cancel this push?"
          description="What has been delivered stays delivered. A later push sends only the rest."
          onClose={close}
          footer={
            <>
              <Button onClick={close}>Keep it</Button>
              <Button variant="danger" loading={cancel.isPending} onClick={() => cancel.mutate({ params })}>
                Cancel the push
              </Button>
            </>
          }
        />
      )}
    </>
  );
}
