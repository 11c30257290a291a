import { createContext, use } from "react";
import type { BatchDetail } from "@/lib/api/batches";

export const BatchContext = createContext<BatchDetail | null>(null);

/** The batch whose tab is open, kept up to date by its layout. */
export function useBatch(): BatchDetail {
  const batch = use(BatchContext);
  if (!batch) throw new Error("useBatch needs the batch layout above it");
  return batch;
}
