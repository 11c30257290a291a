"use client";
import type { ReactNode } from "react";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { CauseList } from "./cause-list";

export function BatchCauses(): ReactNode {
  const { id, status } = useBatch();
  return <CauseList batch={id} frozen={status !== "in_review"} />;
}
