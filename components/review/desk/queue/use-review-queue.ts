import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState, useSyncExternalStore } from "react";
import { apiKey } from "@/components/api/use-api";
import { getDocumentView } from "@/lib/api/desk";
import type { DocumentFilter } from "@/lib/api/documents";
import { queueServer } from "./queue-server";
import { ReviewQueue, type QueueState } from "./review-queue";

const RENEW_MS = 15_000;

export function useReviewQueue(startId: number, filter: DocumentFilter): [ReviewQueue, QueueState] {
  const client = useQueryClient();
  const [server] = useState(() => queueServer(client, filter));
  const [queue] = useState(() => new ReviewQueue(startId, server));
  const state = useSyncExternalStore(queue.subscribe, queue.snapshot, queue.snapshot);

  useEffect(() => {
    queue.start(queue.snapshot().id);
    // Articles may change on other screens, so the next visit to the desk loads them from the server again.
    return () => void client.invalidateQueries({ queryKey: apiKey(getDocumentView), refetchType: "none" });
  }, [queue, client]);

  useEffect(() => {
    const renew = (): void => queue.renew();
    const timer = setInterval(renew, RENEW_MS);
    const mounted = new AbortController();
    const { signal } = mounted;
    // A page that is closing cannot wait for its turn among the other calls.
    window.addEventListener("pagehide", () => void server.leave().catch(() => undefined), { signal });
    document.addEventListener("visibilitychange", () => document.hidden || renew(), { signal });
    return () => {
      clearInterval(timer);
      mounted.abort();
      queue.stop();
    };
  }, [queue, server]);

  const sending = state.busy.length > 0;
  useEffect(() => {
    if (!sending) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [sending]);

  return [queue, state];
}
