import type { DecisionKind } from "@/lib/api/decisions";
import {
  countDocuments,
  type DocumentState,
  type DocumentFilter,
  type DocumentRow,
} from "@/lib/api/documents";
import { call } from "@/lib/api/request";
import type { BulkTarget } from "./bulk-target";

const STATE_AFTER = {
  approve: "approved",
  request_changes: "changes_requested",
  exclude: "excluded",
  lift: "pending",
} as const;

export interface DecisionCount {
  /** The articles that the decision always changes. */
  reached: number;
  /** Blocked articles, which approval skips. */
  skipped: number;
  /**
   * Articles that already have another decision, if the filter names no state. They change only if the person
   * asks.
   */
  decided: number;
  /** How many of `reached`, and of `decided`, have been delivered. */
  live: number;
  decidedLive: number;
  /** Articles whose exclusion or request for changes a filter leaves standing. */
  left: number;
}

const OBJECTIONS: DocumentFilter["state"][] = ["excluded", "changes_requested"];
export const isObjection = (state: DocumentFilter["state"]): boolean => OBJECTIONS.includes(state);

function countRows(rows: DocumentRow[], decision: DecisionKind): DecisionCount {
  const open = rows.filter(
    ({ kind, state, standing }) =>
      (decision === "lift" ? isObjection(state) : kind === "article" || decision === "exclude") &&
      state !== STATE_AFTER[decision] &&
      !["superseded", "repeat"].includes(standing),
  );
  const skipped = decision === "approve" ? open.filter(({ blocked }) => blocked).length : 0;
  const live = open.filter((row) => row.live.length > 0).length;
  return { reached: open.length - skipped, skipped, decided: 0, live, decidedLive: 0, left: 0 };
}

async function countFilter(filter: DocumentFilter, decision: DecisionKind): Promise<DecisionCount> {
  async function count(
    state: DocumentFilter["state"],
  ): Promise<Pick<DecisionCount, "reached" | "skipped" | "live">> {
    const articlesOnly = decision !== "exclude" && decision !== "lift";
    if (
      state === STATE_AFTER[decision] ||
      state === "superseded" ||
      (articlesOnly && filter.kind === "stub")
    ) {
      return { reached: 0, skipped: 0, live: 0 };
    }
    const query = { ...filter, state, kind: articlesOnly ? "article" : filter.kind } as const;
    const { total, blocked, live } = await call(countDocuments, { query });
    const skipped = decision === "approve" ? blocked : 0;
    return { reached: total - skipped, skipped, live };
  }
  const leaves = (state: DocumentFilter["state"]): boolean =>
    isObjection(state) && (decision === "approve" || decision === "request_changes");
  const others: DocumentState[] = filter.state ? [] : ["approved", "changes_requested", "excluded"];
  const states = [filter.state ?? "pending", ...others];
  const counts = await Promise.all(states.map(count));
  const total: DecisionCount = { reached: 0, skipped: 0, decided: 0, live: 0, decidedLive: 0, left: 0 };
  for (const [index, { reached, skipped, live }] of counts.entries()) {
    if (leaves(states[index])) total.left += reached + skipped;
    else if (index === 0) Object.assign(total, { reached, skipped, live });
    else Object.assign(total, { decided: total.decided + reached, decidedLive: total.decidedLive + live });
  }
  return total;
}

/** What a bulk decision would do in one batch, so that the person is told before it is done. */
export async function countDecision(target: BulkTarget, decision: DecisionKind): Promise<DecisionCount> {
  return "rows" in target ? countRows(target.rows, decision) : countFilter(target.filter, decision);
}
