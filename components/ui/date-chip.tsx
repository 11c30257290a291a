"use client";
import { useState, type ReactNode } from "react";
import { Button } from "./button";
import { Field } from "./field";
import { FilterChip } from "./filter-chip";
import { formatDate } from "./format";
import { Input } from "./input";

/** Days as `YYYY-MM-DD`, both included. */
interface Range {
  from: string | undefined;
  to: string | undefined;
}

function describe({ from, to }: Range): string | undefined {
  // Adding a time makes `Date` read the day in the local time zone, the same zone in which it is shown.
  const [first, last] = [from, to].map((day) => day && formatDate(`${day}T12:00`));
  if (first && last) return first === last ? first : `${first} to ${last}`;
  return first ? `from ${first}` : last && `up to ${last}`;
}

function RangeForm({ range, onChange }: { range: Range; onChange: (range: Range) => void }): ReactNode {
  const [from, setFrom] = useState(range.from ?? "");
  const [to, setTo] = useState(range.to ?? "");
  return (
    <form
      className="grid grid-cols-2 gap-3 p-3"
      onSubmit={(event) => {
        event.preventDefault();
        onChange({ from: from || undefined, to: to || undefined });
      }}
    >
      <Field label="From">
        <Input type="date" max="9999-12-31" value={from} onChange={(event) => setFrom(event.target.value)} />
      </Field>
      <Field label="To">
        <Input
          type="date"
          min={from}
          max="9999-12-31"
          value={to}
          onChange={(event) => setTo(event.target.value)}
        />
      </Field>
      <Button type="submit" variant="primary" className="col-span-2">
        Apply
      </Button>
    </form>
  );
}

export function DateChip({
  label,
  onChange,
  ...range
}: Range & { label: string; onChange: (range: Range) => void }): ReactNode {
  return (
    <FilterChip
      label={label}
      value={describe(range)}
      onClear={() => onChange({ from: undefined, to: undefined })}
    >
      {(close) => (
        <RangeForm
          range={range}
          onChange={(next) => {
            onChange(next);
            close();
          }}
        />
      )}
    </FilterChip>
  );
}
