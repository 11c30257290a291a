"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { draftOf, PaceFields, paceOf } from "@/components/release/targets/pace-fields";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatDuration, plural } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { startPush } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";

const USUAL_PILOT = 10;

interface Props {
  target: Target;
  documents: number;
  asPilot: boolean;
  onClose: () => void;
}

export function StartDialog({ target, documents, asPilot, onClose }: Props): ReactNode {
  const { id } = useBatch();
  const [pace, setPace] = useState(draftOf(target.pace));
  const [pilot, setPilot] = useState(String(Math.min(USUAL_PILOT, documents - 1)));
  const [lookFirst, setLookFirst] = useState(target.lookFirst);
  const start = useApiForm(startPush, { onSuccess: onClose });
  const count = asPilot ? Number(pilot) : documents;
  const { concurrency, rate } = paceOf(pace);
  const least = rate ? (count * (lookFirst ? 2 : 1)) / rate : 0;

  return (
    <ConfirmDialog
      size="md"
      title={asPilot ? `Send a pilot to ${target.name}` : `Push to ${target.name}`}
      description={
        documents === 0
          ? "The target has all of it, so this only records that and reads it back."
          : `${plural(count, "document")}, sub-articles first.${least > 60 ? ` At this rate, at least ${formatDuration(least)}.` : ""}`
      }
      confirmLabel={asPilot ? "Start the pilot" : "Start the push"}
      validation={start}
      loading={start.isPending}
      onClose={onClose}
      onConfirm={() =>
        start.submit({
          params: { id },
          body: { target: target.id, concurrency, rate, lookFirst, pilot: asPilot ? count : undefined },
        })
      }
    >
      {target.url !== null && (
        <Notice tone="warning" title="Graf.ly has no undo">
          What reaches {target.url} stays there.
          {!asPilot && " If this is the first push, send a pilot and look at it."}
        </Notice>
      )}
      {asPilot && (
        <Field
          name="pilot"
          label="Documents in the pilot"
          hint="The first that the target lacks. A later push sends the rest."
        >
          <Input
            type="number"
            required
            min={1}
            max={documents}
            value={pilot}
            onChange={(event) => setPilot(event.target.value)}
          />
        </Field>
      )}
      <PaceFields draft={pace} onChange={setPace} />
      <Checkbox
        checked={lookFirst}
        onChange={setLookFirst}
        disabled={target.lookFirst}
        label="Look each article up before sending it"
        hint={
          target.lookFirst
            ? "This is on for every push to this target, as it is after a restore. An admin can turn it off in the target’s settings."
            : "For a target that may hold some of these already, from another import. It doubles the requests."
        }
      />
    </ConfirmDialog>
  );
}
