"use client";
import clsx from "clsx";
import { RotateCcw } from "lucide-react";
import { useId, useState, type ReactNode } from "react";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Select } from "@/components/ui/select";
import type { Resolution } from "@/lib/api/findings";
import type { GapDetail, ResolutionOption } from "@/lib/api/gaps";
import { ResolutionPreview } from "./resolution-preview";
import { useSettle } from "./use-settle";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";

const targetOf = (resolution: Resolution | undefined): string | undefined =>
  resolution?.action === "map" ? resolution.to : undefined;

interface ChoiceProps {
  option: ResolutionOption;
  checked: boolean;
  onChoose: () => void;
  gap: GapDetail;
  children: ReactNode;
}

function Choice({
  option: { action, label, effect },
  checked,
  onChoose,
  gap,
  children,
}: ChoiceProps): ReactNode {
  const id = useId();
  return (
    <div
      className={clsx(
        "relative flex gap-3 px-4 py-2.5 text-sm",
        checked ? "bg-accent-soft/50" : "hover:bg-hover/60",
      )}
    >
      <input
        id={id}
        type="radio"
        name="resolution"
        checked={checked}
        onChange={onChoose}
        aria-describedby={`${id}-effect`}
        className="relative z-1 mt-0.5 size-4 shrink-0 accent-accent"
      />
      <div className="min-w-0 flex-1">
        <label
          htmlFor={id}
          className="flex cursor-pointer flex-wrap items-center gap-x-2 font-medium after:absolute after:inset-0"
        >
          {label} {gap.settled?.resolution.action === action && <Badge tone="success">In force</Badge>}
          {gap.recommended.resolution.action === action && <Badge tone="accent">Recommended</Badge>}
        </label>
        <p id={`${id}-effect`} className="text-muted">
          {effect}
        </p>
        {children}
      </div>
    </div>
  );
}

export function ResolutionPicker({ gap, batch }: { gap: GapDetail; batch: string | undefined }): ReactNode {
  const maySettle = useMay("settle");
  const { settle, pending } = useSettle();
  const current = gap.settled?.resolution;
  const [action, setAction] = useState((current ?? gap.recommended.resolution).action);
  const [chosenTarget, setTarget] = useState(targetOf(current) ?? targetOf(gap.recommended.resolution));
  const targets = gap.options.find((option) => option.action === "map")?.targets ?? [];
  const to = (targets.find((target) => target.to === chosenTarget) ?? targets[0])?.to ?? "";
  const resolution: Resolution = action === "map" ? { action, to } : { action };
  const excepted = gap.exceptions.some(({ batchId }) => batchId === batch);
  const [chosenScope, setOnlyHere] = useState<boolean>();
  const only = (chosenScope ?? excepted) ? batch : undefined;
  const inForce =
    current?.action === action &&
    targetOf(current) === targetOf(resolution) &&
    excepted === (only !== undefined);
  // A resolution for all batches would not show in this one while its exception stands.
  const endException = excepted && !only ? [{ cause: gap.key, resolution: null, batch }] : [];

  const footer = (
    <>
      <div className="mr-auto flex flex-col gap-1.5 text-sm">
        {maySettle && batch && (
          <Checkbox label="Only for this batch" checked={!!only} onChange={setOnlyHere} />
        )}
        <p className="text-muted">
          {!maySettle
            ? "Developers, leads and admins settle gaps."
            : only
              ? "Other batches keep their own resolution."
              : "Applies to every unsigned batch, and to later ones."}
        </p>
      </div>
      {maySettle && current && !excepted && (
        <Button
          icon={RotateCcw}
          disabled={pending}
          onClick={() => settle([{ cause: gap.key, resolution: null }])}
        >
          Reopen
        </Button>
      )}
      {maySettle && (
        <Button
          variant="primary"
          loading={pending}
          disabled={inForce}
          onClick={() => settle([{ cause: gap.key, resolution, batch: only }, ...endException])}
        >
          {current ? "Change the resolution" : "Settle this gap"}
        </Button>
      )}
    </>
  );

  return (
    <div className="flex min-w-0 flex-col gap-5">
      <Section title="Resolution" flush footer={footer}>
        <div role="radiogroup" aria-label="Resolution" className="divide-y">
          {gap.options.map((option) => (
            <Choice
              key={option.action}
              gap={gap}
              option={option}
              checked={option.action === action}
              onChoose={() => setAction(option.action)}
            >
              {option.action === action && option.targets.length > 1 && (
                <Select
                  aria-label="Map it to"
                  className="mt-2 mb-1 max-w-sm"
                  value={to}
                  onChange={setTarget}
                  options={targets.map((target) => ({ value: target.to, label: `to ${target.label}` }))}
                />
              )}
            </Choice>
          ))}
        </div>
      </Section>
      {gap.exceptions.map(({ batchId, batchName, label }) => (
        <Notice
          key={batchId}
          title={`An exception for the batch “${batchName}”`}
          action={
            maySettle && (
              <Button
                disabled={pending}
                onClick={() => settle([{ cause: gap.key, resolution: null, batch: batchId }])}
              >
                End the exception
              </Button>
            )
          }
        >
          {label}
        </Notice>
      ))}
      <ResolutionPreview cause={gap.key} resolution={resolution} batch={batch} inForce={inForce} />
    </div>
  );
}
