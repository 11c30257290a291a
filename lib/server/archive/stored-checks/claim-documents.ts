import { groupBy } from "@/lib/server/platform/db/pages";
import type { Claims } from "@/lib/server/platform/jobs/claims";

/** Documents are claimed in runs of ids, so that all workers draw the same borders. */
const RUN = 250;
export const DOCUMENTS_IN_A_PAGE = 2 * RUN;
/** Each claim takes room in Postgres's table of locks. */
const MOST_RUNS = 40;

export interface ClaimedPage {
  ids: number[];
  /** Release these when the page is stored. */
  runs: number[];
}

/** One pass over some documents in id order, leaving out those that another worker has. */
export async function* claimDocuments(
  claims: Claims,
  listFrom: (id: number, most: number) => Promise<number[]>,
): AsyncGenerator<ClaimedPage> {
  for (let from = 0; ;) {
    const listed = await listFrom(from, DOCUMENTS_IN_A_PAGE + 1);
    const byRun = groupBy(listed, (id) => Math.floor(id / RUN));
    // The last run may go on beyond the list.
    const whole = listed.length > DOCUMENTS_IN_A_PAGE ? byRun.size - 1 : byRun.size;
    const wanted = [...byRun.keys()].slice(0, Math.min(whole, MOST_RUNS));
    if (wanted.length === 0) return;
    from = (Math.max(...wanted) + 1) * RUN;
    const runs = await claims.take(wanted);
    if (runs.length > 0) yield { runs, ids: runs.flatMap((run) => byRun.get(run) ?? []) };
  }
}
