import type { QueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { apiQuery, type ApiQuery } from "@/components/api/use-api";
import { decideOne, undoDecision } from "@/lib/api/decisions";
import { getDocumentView, getHistory, getQueuePlace } from "@/lib/api/desk";
import { listDocuments, type DocumentFilter } from "@/lib/api/documents";
import { undoFix } from "@/lib/api/fixes";
import { call } from "@/lib/api/request";
import { leaseServer } from "./lease-server";
import type { QueueServer } from "./review-queue";

/**
 * An article is not refreshed while the editor reads it. If it changes in that time, the server refuses
 * the decision and says why. So a decision never applies to content that the editor has not read.
 */
export const viewQuery = (
  id: number,
): ApiQuery<typeof getDocumentView> & { staleTime: number; gcTime: number; refetchOnWindowFocus: false } => ({
  ...apiQuery(getDocumentView, { params: { id } }),
  staleTime: 15_000,
  gcTime: 30 * 60_000,
  refetchOnWindowFocus: false,
});

export function queueServer(client: QueryClient, filter: DocumentFilter): QueueServer {
  return {
    ...leaseServer(filter),
    before: async (before) =>
      (await call(listDocuments, { query: { ...filter, before, limit: 1 } })).documents.map(({ id }) => id),
    position: (id) => call(getQueuePlace, { params: { id }, query: filter }),
    async decide({ id, digest, seenDecisionId, recipient }, decision, comment) {
      const body = { decision, comment, digest, seenDecisionId, recipient };
      return (await call(decideOne, { params: { id }, body })).decisionId;
    },
    undoDecision: (id) => call(undoDecision, { params: { id } }),
    async undoFix(id) {
      await call(undoFix, { params: { id } });
      // A caption is shared, so the articles that were fetched ahead may have changed too.
      await client.invalidateQueries();
    },
    prefetch: (id) => void client.prefetchQuery(viewQuery(id)),
    async refresh(id) {
      void client.invalidateQueries({ queryKey: apiQuery(getHistory, { params: { id } }).queryKey });
      await client.invalidateQueries({ queryKey: viewQuery(id).queryKey });
    },
    answeredLate(title, refusal) {
      // The editor's new screen may have loaded its data before the server answered, so load it again.
      void client.invalidateQueries();
      if (refusal) toast.error(`That was not recorded for “${title}”. ${refusal}`);
    },
  };
}
