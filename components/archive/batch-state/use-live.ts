import { useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { apiKey, useApi } from "@/components/api/use-api";
import { listAudit } from "@/lib/api/audit";
import { getBatch, listBatches, type Batch, type BatchDetail } from "@/lib/api/batches";
import { getCause, listCauses } from "@/lib/api/causes";
import { listDocuments } from "@/lib/api/documents";
import { getPartSignOff, getReadiness, getSignOff } from "@/lib/api/signing";

const BUSY_MS = 800;
const IDLE_MS = 10_000;
const FOLLOWERS = [listCauses, getCause, listDocuments, getReadiness, getSignOff, getPartSignOff, listAudit];

const isBusy = ({ status, rechecking }: Batch): boolean =>
  status === "ingesting" || status === "pushing" || rechecking > 0;

const isWorking = (batch: BatchDetail): boolean => isBusy(batch) || batch.activities.length > 0;

/**
 * Fetches the lists again after each fetch of the batch, so that they are never older than the batch's
 * counts.
 */
function useFollowers(readAt: number, busy: boolean): void {
  const client = useQueryClient();
  const last = useRef(readAt);
  useEffect(() => {
    if (last.current > 0 && last.current !== readAt) {
      // Do not cancel a fetch that is running. While the batch is polled often, the list might otherwise
      // never arrive.
      for (const endpoint of FOLLOWERS)
        void client.invalidateQueries({ queryKey: apiKey(endpoint) }, { cancelRefetch: !busy });
    }
    last.current = readAt;
  }, [client, readAt, busy]);
}

/**
 * Keeps a batch and its lists up to date with background work and colleagues' changes. Call it once on each
 * screen.
 */
export function useLiveBatch(id: string): UseQueryResult<BatchDetail> {
  const query = useApi(
    getBatch,
    { params: { id } },
    { refetchInterval: ({ state: { data } }) => (data && isWorking(data) ? BUSY_MS : IDLE_MS) },
  );
  useFollowers(query.dataUpdatedAt, query.data !== undefined && isWorking(query.data));
  return query;
}

/** Does the same for a screen that shows all batches. */
export function useLiveBatches(): UseQueryResult<{ batches: Batch[] }> {
  const query = useApi(
    listBatches,
    {},
    {
      refetchInterval: ({ state: { data } }) => (data?.batches.some(isBusy) ? BUSY_MS : IDLE_MS),
    },
  );
  useFollowers(query.dataUpdatedAt, query.data?.batches.some(isBusy) ?? false);
  return query;
}
