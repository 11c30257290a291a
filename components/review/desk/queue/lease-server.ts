import type { DocumentFilter } from "@/lib/api/documents";
import { apiPath, call } from "@/lib/api/request";
import { holdArticles, leaveDesk, takeNextArticle } from "@/lib/api/team";
import type { LeaseServer } from "./desk-leases";

/** The calls go one at a time, so one that is never answered must not stop the queue for good. */
const patience = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(30_000) });

/** The calls of one desk, which gets an id of its own. */
export function leaseServer(filter: DocumentFilter): LeaseServer {
  // `randomUUID` is missing on a page that is served without HTTPS.
  const params = { id: crypto.getRandomValues(new Uint32Array(2)).join("-") };
  return {
    take: async (after) => (await call(takeNextArticle, { params, body: { filter, after } }, patience())).id,
    hold: (held) => call(holdArticles, { params, body: { filter, ...held } }, patience()),
    // `keepalive` lets the request outlive a tab that is closing.
    leave: () =>
      fetch(apiPath(leaveDesk, { params }), { method: leaveDesk.method, keepalive: true, ...patience() }),
  };
}
