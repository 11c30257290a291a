"use client";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Pace } from "@/lib/api/targets";

/** The pace as the person typed it. An empty rate means no limit. */
type PaceDraft = Record<keyof Pace, string>;

export const draftOf = ({ concurrency, rate }: Pace): PaceDraft => ({
  concurrency: String(concurrency),
  rate: String(rate ?? ""),
});

export const paceOf = ({ concurrency, rate }: PaceDraft): Pace => ({
  concurrency: Number(concurrency),
  rate: rate === "" ? null : Number(rate),
});

export function PaceFields({
  draft,
  onChange,
}: {
  draft: PaceDraft;
  onChange: (draft: PaceDraft) => void;
}): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3">
      <Field name="concurrency" label="Requests at once" hint="From 1 to 64.">
        <Input
          type="number"
          required
          min={1}
          max={64}
          value={draft.concurrency}
          onChange={(event) => onChange({ ...draft, concurrency: event.target.value })}
        />
      </Field>
      <Field name="rate" label="Requests a second" hint="Keep it low on a live site.">
        <Input
          type="number"
          min={0.1}
          max={100_000}
          step="any"
          placeholder="No limit"
          value={draft.rate}
          onChange={(event) => onChange({ ...draft, rate: event.target.value })}
        />
      </Field>
    </div>
  );
}
