import type { Reply } from "@/lib/api/endpoint";
import { canBeSaved, Replacement, type applyReplacement as endpoint } from "@/lib/api/replacements";
import type { Actor } from "@/lib/api/roles";
import { excerpt } from "@/lib/core/fixes/show-value";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";
import type { Fix } from "@/lib/server/platform/db/generated/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { runTask } from "@/lib/server/platform/jobs/run-task";
import { layChanges } from "./lay-changes";
import { beginReplacing, REPLACE, REPLACE_TASK, REPLACING } from "./replace-task";
import { withAllMatches } from "@/lib/server/archive/documents/filter-sql";
import { prepareSearch, searchPage } from "./search-page";

function labelOf({ find, replace, within }: Replacement): string {
  const [from, to] = [find, replace].map((text) => `“${excerpt(text, 0, 80)}”`);
  return replace ? `Replace ${from} with ${to} in ${within}` : `Remove ${from} from ${within}`;
}

/** The id of the first document that would change. */
async function firstHit(replacement: Replacement, actorId: string): Promise<number | undefined> {
  const filter = await withAllMatches(() => prepareSearch(replacement, actorId));
  for (let after: number | null = 0; after !== null;) {
    const { hits, last } = await searchPage(db(), replacement, filter, { first: after + 1 });
    if (hits[0]) return hits[0].id;
    after = last;
  }
  return undefined;
}

export async function applyReplacement(
  actor: Actor,
  replacement: Replacement,
  saved: boolean,
): Promise<Reply<typeof endpoint>> {
  const { batch: batchId } = replacement.filter;
  if (saved && !canBeSaved(replacement.filter)) {
    const why = "a new batch has no states, assignees, sample or search index yet";
    throw new Refusal("invalid", `With this filter it cannot be saved for later batches: ${why}.`);
  }
  const first = await firstHit(replacement, actor.id);
  const answer = JSON.stringify(replacement);
  const result = await runTask(REPLACE_TASK, {
    key: answer,
    batchId,
    label: REPLACING,
    async begin(tx) {
      await lockChecking(tx);
      if (batchId) await lockBatch(tx, batchId, ["in_review"], "share");
      if (first === undefined && !saved) return { result: { fixId: null, documents: 0, matches: 0 } };
      const fixId = await layChanges(
        tx,
        actor,
        { label: labelOf(replacement), kind: REPLACE, answer, saved, batchId },
        [],
      );
      if (first === undefined) return { result: { fixId, documents: 0, matches: 0 } };
      return beginReplacing(tx, fixId, replacement, first);
    },
  });
  await recheckNow();
  return result;
}

/** Applies a saved replacement to a new batch, and returns how many places that changed. */
export async function reapplyReplacement(
  { id, answer }: Fix,
  batchId: string,
  signal: AbortSignal,
): Promise<number> {
  const saved = parseStored(Replacement, answer ?? "");
  const replacement = { ...saved, filter: { ...saved.filter, batch: batchId } };
  const { _min } = await db().batchIdRange.aggregate({ where: { batchId }, _min: { firstId: true } });
  const { matches } = await runTask(
    REPLACE_TASK,
    {
      key: `${id} ${batchId}`,
      batchId,
      label: REPLACING,
      begin: (tx) => beginReplacing(tx, id, replacement, _min.firstId ?? 0),
    },
    signal,
  );
  return matches;
}
