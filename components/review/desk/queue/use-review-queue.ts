import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState, useSyncExternalStore } from "react";
import { apiKey } from "@/components/api/use-api";
import { getDocumentView } from "@/lib/api/desk";
import type { DocumentFilter } from "@/lib/api/documents";
import { queueServer } from "./queue-server";
import { ReviewQueue, type QueueState } from "./review-queue";

export function useReviewQueue(startId: number, filter: DocumentFilter): [ReviewQueue, QueueState] {
  const client = useQueryClient();
  const [queue] = useState(() => new ReviewQueue(startId, queueServer(client, filter)));
  const state = useSyncExternalStore(queue.subscribe, queue.snapshot, queue.snapshot);

  useEffect(() => {
    queue.start(queue.snapshot().id);
    // Articles may change on other screens, so the next visit to the desk loads them from the server again.
    return () => void client.invalidateQueries({ queryKey: apiKey(getDocumentView), refetchType: "none" });
  }, [queue, client]);

  const sending = state.busy.length > 0;
  useEffect(() => {
    if (!sending) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [sending]);

  return [queue, state];
}
