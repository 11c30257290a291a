"use client";
import { useState, type ReactNode } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Select } from "@/components/ui/select";
import type { Resolution } from "@/lib/api/findings";
import type { Gap } from "@/lib/api/gaps";
import { useSettle } from "./use-settle";

const WAYS = {
  recommended: "Each as recommended",
  keep: "Keep it as hidden data",
  drop: "Drop it",
  pass: "Pass it through",
  hold: "Hold the articles",
  reopen: "Reopen it",
};
type Way = keyof typeof WAYS;

function resolutionOf(gap: Gap, way: Way): Resolution | null {
  if (way === "recommended") return gap.recommended.resolution;
  return way === "reopen" ? null : { action: way };
}

interface Props {
  gaps: Gap[];
  onClose: () => void;
  onSettled: () => void;
}

export function SettleManyDialog({ gaps, onClose, onSettled }: Props): ReactNode {
  const [way, setWay] = useState<Way>("recommended");
  const { settle, pending } = useSettle(onSettled);
  const options = (Object.keys(WAYS) as Way[]).map((value) => ({
    value,
    label: WAYS[value],
    disabled:
      value !== "recommended" && value !== "reopen" && !gaps.every(({ actions }) => actions.includes(value)),
  }));
  const title = `${way === "reopen" ? "Reopen" : "Settle"} ${plural(gaps.length, "gap")}`;
  return (
    <ConfirmDialog
      size="md"
      title={title}
      description="This applies to every unsigned batch and to later ones. Approvals lapse where an article’s output changes."
      confirmLabel={title}
      loading={pending}
      onClose={onClose}
      onConfirm={() => settle(gaps.map((gap) => ({ cause: gap.key, resolution: resolutionOf(gap, way) })))}
    >
      <Field label="Resolution">
        <Select value={way} onChange={setWay} options={options} />
      </Field>
      <ul
        aria-label="What will be done"
        tabIndex={0}
        className="max-h-80 divide-y overflow-y-auto rounded-md border text-sm"
      >
        {gaps.map((gap) => (
          <li key={gap.key} className="flex flex-wrap justify-between gap-x-4 px-3 py-2">
            <span className="min-w-0 font-medium wrap-anywhere">{gap.title}</span>
            <span className="text-muted">{way === "recommended" ? gap.recommended.label : WAYS[way]}</span>
          </li>
        ))}
      </ul>
    </ConfirmDialog>
  );
}
