import { z } from "zod";
import { Replacement } from "@/lib/api/replacements";
import { isWithin } from "@/lib/core/format/pointer";
import type { PreparedFilter } from "@/lib/server/archive/documents/filter-sql";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import type { Tx } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import type { Progress, TaskType } from "@/lib/server/platform/jobs/task";
import { extendFix, type PlannedChange } from "./lay-changes";
import { prepareSearch, searchPage, type Hit } from "./search-page";
import { queueSweepsAfter } from "@/lib/server/archive/repeats/queue-sweep";

/** The `kind` of a find and replace. Its `answer` is the `Replacement` as JSON. */
export const REPLACE = "find-and-replace";
export const REPLACING = "Finding and replacing";

const ReplaceResult = z.object({ fixId: z.number().nullable(), documents: z.number(), matches: z.number() });
type ReplaceResult = z.infer<typeof ReplaceResult>;

const ReplaceState = ReplaceResult.extend({
  fixId: z.number(),
  replacement: Replacement,
  /** The ids to go through, and the next of them. Documents that are uploaded later are not among them. */
  first: z.number(),
  next: z.number(),
  last: z.number(),
});
type ReplaceState = z.infer<typeof ReplaceState>;
type ReplaceProgress = Progress<ReplaceState, ReplaceResult>;

const progressOf = (state: ReplaceState): ReplaceProgress => ({
  state,
  done: state.next - state.first,
  total: state.last - state.first + 1,
});

export async function beginReplacing(
  tx: Tx,
  fixId: number,
  replacement: Replacement,
  first: number,
): Promise<ReplaceProgress> {
  const where = { batchId: replacement.filter.batch };
  const { _max } = await tx.batchIdRange.aggregate({ where, _max: { lastId: true } });
  const last = Math.max(first, _max.lastId ?? 0);
  return progressOf({ fixId, replacement, first, next: first, last, documents: 0, matches: 0 });
}

/** A corrected export carries the fix over, and replacing twice could double the new text. */
async function notYetLaid(tx: Tx, fixId: number, hits: Hit[]): Promise<PlannedChange[]> {
  const rows = await tx.$queryRaw<{ id: number; json: string }[]>`
    SELECT document_id AS id, json FROM change
    WHERE document_id = ANY(${hits.map(({ id }) => id)}::int[]) AND fix_id + 0 = ${fixId}`;
  const laid = groupBy(rows, ({ id }) => id);
  return hits.flatMap(({ id, planned }) => {
    const places = (laid.get(id) ?? []).map(({ json }) => parseStored(StoredChange, json).pointer);
    return planned.flatMap((change) =>
      places.some((place) => isWithin(place, change.pointer)) ? [] : [{ documentId: id, change }],
    );
  });
}

async function audit(
  tx: Tx,
  { fixId, replacement }: ReplaceState,
  action: string,
  say: (label: string) => string,
) {
  const { label } = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
  await recordAudit(tx, null, {
    action,
    summary: say(label),
    batchId: replacement.filter.batch,
    detail: { fixId },
  });
}

export const REPLACE_TASK: TaskType<ReplaceState, ReplaceResult> = {
  name: "replace",
  state: ReplaceState,
  result: ReplaceResult,
  makeStep() {
    let filter: PreparedFilter | undefined;
    return async (tx, before) => {
      const { fixId, replacement, next, last } = before;
      const { actorId } = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
      filter ??= await prepareSearch(replacement, actorId);
      await lockChecking(tx);
      const fix = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
      if (fix.undoneAt) return { result: ReplaceResult.parse(before) };

      const page = await searchPage(tx, replacement, filter, { first: next, last });
      const changes = await notYetLaid(tx, fixId, page.hits);
      await extendFix(tx, fix, changes);
      const changed = new Set(changes.map(({ documentId }) => documentId));
      const state = {
        ...before,
        documents: before.documents + changed.size,
        matches: page.hits.reduce(
          (sum, { id, matches }) => sum + (changed.has(id) ? matches : 0),
          before.matches,
        ),
      };
      if (page.last !== null) return progressOf({ ...state, next: page.last + 1 });
      await queueSweepsAfter(tx, fixId);
      const reach = `${counted(state.matches, "place")} in ${counted(state.documents, "document")}`;
      if (state.matches > 0) await audit(tx, state, "fix.reapply", (label) => `${label}: changed ${reach}`);
      return { result: ReplaceResult.parse(state) };
    };
  },
  // The pages that were laid are sound and can be undone.
  abandon: (tx, state) => audit(tx, state, "fix.stop", (label) => `${label}: could not finish`),
};
