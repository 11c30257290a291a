"use client";
import { useState, type ReactNode } from "react";
import { plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";

/**
 * The server knows only how many documents are still waiting, so the highest number seen is used as the
 * total.
 */
export function RecheckProgress({ waiting }: { waiting: number }): ReactNode {
  const [most, setMost] = useState(waiting);
  if (waiting > most || (waiting === 0 && most > 0)) setMost(waiting);
  if (waiting === 0) return null;
  return (
    <Progress
      label="Checking again"
      value={most - waiting}
      max={most}
      detail={`${plural(waiting, "document")} to go`}
    />
  );
}
