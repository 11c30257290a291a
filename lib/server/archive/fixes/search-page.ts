import type { Replacement } from "@/lib/api/replacements";
import { planReplacement } from "@/lib/core/advice/plan-replacement";
import { stagesOf } from "@/lib/core/check/stages";
import { finderOf } from "@/lib/core/fixes/replacement";
import type { Change } from "@/lib/core/model/types";
import { prepareFilter, type PreparedFilter } from "@/lib/server/archive/documents/filter-sql";
import { loadSources, sourcePages, type StoredSource } from "@/lib/server/archive/stored-checks/load-sources";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import { FIXABLE } from "./plan-fix";

const PAGE = 300;

export interface Hit extends StoredSource {
  planned: Change[];
  matches: number;
}

const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/^error parsing regexp: /, "");

/** Refuses an unusable pattern. Stubs are searched too, because they often hold the addresses of media. */
export function prepareSearch(replacement: Replacement, actorId: string): Promise<PreparedFilter> {
  try {
    finderOf(replacement);
  } catch (error) {
    throw new Refusal("invalid", `The pattern cannot be used: ${reasonOf(error)}.`);
  }
  return prepareFilter({ kind: "any", ...replacement.filter }, { id: actorId });
}

function hitIn(source: StoredSource, replacement: Replacement): Hit[] {
  try {
    const { changes, matches } = planReplacement(
      stagesOf(source.record, source.changes).fixed,
      replacement.within,
      replacement,
    );
    return matches > 0 ? [{ ...source, planned: changes, matches }] : [];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal(
      "invalid",
      `The replacement does not fit line ${source.line} of ${source.file}: ${error.message}.`,
    );
  }
}

/** Searches the next page of the documents that can still be changed. `last` is `null` when there are no more. */
export async function searchPage(
  tx: Tx,
  replacement: Replacement,
  filter: PreparedFilter,
  range: { first: number; last?: number },
): Promise<{ hits: Hit[]; searched: number; last: number | null }> {
  const rows = await tx.$queryRaw<{ id: number }[]>`
    SELECT d.id FROM document d, LATERAL (SELECT d.id AS document_id, d.batch_id) f
    WHERE ${filter.within(range)} AND d.kind <> 'unreadable' AND ${FIXABLE} ORDER BY d.id LIMIT ${PAGE}`;
  const listed = rows.map(({ id }) => id);
  for await (const ids of sourcePages(tx, listed, PAGE)) {
    const hits = (await loadSources(tx, ids)).flatMap((source) => hitIn(source, replacement));
    const more = listed.length === PAGE || ids.length < listed.length;
    return { hits, searched: ids.length, last: more ? Math.max(...ids) : null };
  }
  return { hits: [], searched: 0, last: null };
}
