"use client";
import { useEffect, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { formatBytes, formatDuration, formatPercent } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";

export interface Transfer {
  name: string;
  size: number;
  sent: number;
  seconds: number;
}

export function UploadProgress({
  transfer,
  onCancel,
}: {
  transfer: Transfer;
  onCancel: () => void;
}): ReactNode {
  const { name, size, sent, seconds } = transfer;
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, []);
  const left =
    seconds > 2 && sent > 0 ? ` · about ${formatDuration(((size - sent) / sent) * seconds)} left` : "";
  return (
    <section aria-label="Upload" className="floating fixed inset-x-4 bottom-4 mx-auto max-w-md p-4">
      <Progress label={`Uploading ${name}`} value={sent} max={size} detail={formatPercent(sent, size)} />
      <div className="mt-3 flex items-center justify-between gap-3 text-sm text-muted tabular-nums">
        {sent < size ? `${formatBytes(sent)} of ${formatBytes(size)}${left}` : "Storing…"}
        <Button size="sm" disabled={sent >= size} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </section>
  );
}
