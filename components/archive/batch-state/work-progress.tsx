"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { formatNumber } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { getBatch, type BatchDetail } from "@/lib/api/batches";

export function Activities({ activities }: Pick<BatchDetail, "activities">): ReactNode {
  return activities.map(({ label, done, total }, index) => (
    <Progress
      key={index}
      label={label}
      value={total > 0 ? done : undefined}
      max={total}
      detail={total > 0 ? `${formatNumber(done)} of ${formatNumber(total)}` : ""}
    />
  ));
}

/** Shows the server's progress. Render it while waiting for a long call. */
export function WorkProgress({ batch = "", label }: { batch: string | undefined; label: string }): ReactNode {
  const { data } = useApi(
    getBatch,
    { params: { id: batch } },
    { enabled: batch !== "", refetchInterval: 500 },
  );
  return data?.activities.length ? (
    <Activities activities={data.activities} />
  ) : (
    <Progress label={label} detail="" />
  );
}
