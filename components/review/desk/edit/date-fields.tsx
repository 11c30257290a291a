"use client";
import type { ReactNode } from "react";
import { useTimeZone } from "@/components/preview/use-look";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Skeleton } from "@/components/ui/skeleton";
import type { DraftOf } from "@/lib/api/edits";
import { fromWallTime, toWallTime } from "./zoned-time";

const DATES = [
  ["published", "Published"],
  ["updated", "Updated"],
  ["created", "Created"],
] as const;

interface Props {
  draft: DraftOf<"dates">;
  onChange: (draft: DraftOf<"dates">) => void;
}

export function DateFields({ draft, onChange }: Props): ReactNode {
  const timeZone = useTimeZone();
  if (!timeZone) return <Skeleton className="h-32" />;
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        {DATES.map(([name, label]) => (
          <Field key={name} name={name} label={label}>
            <Input
              autoFocus={name === "published"}
              type="datetime-local"
              step={1}
              max="9999-12-30T00:00"
              defaultValue={toWallTime(draft[name], timeZone)}
              onChange={(event) => onChange({ ...draft, [name]: fromWallTime(event.target.value, timeZone) })}
            />
          </Field>
        ))}
      </div>
      <p className="text-xs text-muted">
        Times are in the site’s time zone, {timeZone.replaceAll("_", " ")}.
      </p>
    </>
  );
}
