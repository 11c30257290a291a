"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { ChoiceChip } from "@/components/ui/filter-chip";
import { listBatches } from "@/lib/api/batches";

export function BatchChip(props: {
  value: string | undefined;
  onChange: (id: string | undefined) => void;
}): ReactNode {
  const batches = useApi(listBatches, {}).data?.batches ?? [];
  const choices = batches.flatMap(({ id, name, status }) =>
    status === "withdrawn" ? [] : [{ value: id, label: name }],
  );
  return <ChoiceChip label="Batch" choices={choices} {...props} />;
}
