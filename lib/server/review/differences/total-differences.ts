import { setImmediate as nextTurn } from "node:timers/promises";
import type { DifferencePage, Proposal } from "@/lib/api/differences";
import { parseAdviceKey } from "@/lib/core/advice/advice-key";
import { advisedOffer } from "@/lib/core/advice/advised-offer";
import { resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { policyFor } from "@/lib/core/model/policy";
import { Refusal } from "@/lib/server/platform/base/errors";
import { settledOf } from "@/lib/core/check/judge-document";
import type { DifferenceTotal } from "@/lib/core/model/differences";
import type { Change, Policy } from "@/lib/core/model/types";
import { compareDocuments } from "@/lib/core/output-audit/compare-documents";
import { sumTotals, totalsOf } from "@/lib/core/output-audit/sum-differences";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { changesOf, matchesOf, ownerOf, type Choice, type Match } from "@/lib/server/archive/fixes/plan-fix";
import { loadSources, sourcePages, type StoredSource } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

/** Some documents, and for each of them the changes and the policy before and after. */
interface Trial {
  ids: number[];
  next: number | null;
  forms(source: StoredSource, policy: Policy): [before: Form, after: Form];
}
type Form = [changes: readonly Change[], policy: Policy];

/** A call takes well under a second, so that a long count can show its progress and be given up. */
const PAGE = 250;
const LAST_ID = 2 ** 31 - 1;

async function fixTrial(choice: Choice, from: number, applies = (_match: Match) => true): Promise<Trial> {
  const added = new Map<number, Map<string, Change>>();
  const trial: Trial = {
    ids: [],
    next: null,
    forms: ({ id, changes }, policy) => [
      [changes, policy],
      [[...changes, ...(added.get(id)?.values() ?? [])], policy],
    ],
  };
  let previousId = 0;
  for await (const matches of matchesOf(db(), { ...choice, documents: { from, to: LAST_ID } }, PAGE)) {
    for (const match of matches.filter(applies)) {
      if (added.size >= PAGE && match.documentId !== previousId) return { ...trial, next: match.documentId };
      previousId = match.documentId;
      const owner = ownerOf(match);
      if (!added.has(owner)) trial.ids.push(owner);
      // Every user of a faulty shared object offers the same change to it.
      const changes = added.get(owner) ?? new Map<string, Change>();
      for (const change of changesOf(match.offer, choice.answer)) changes.set(JSON.stringify(change), change);
      added.set(owner, changes);
    }
  }
  return trial;
}

/** Compares the resolution with the gap left open. */
async function resolutionTrial(
  { cause, resolution, batch }: Extract<Proposal, { cause: string }>,
  from: number,
): Promise<Trial> {
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT DISTINCT f.document_id AS id FROM finding f
    WHERE f.cause = ${storable(cause)} AND f.level = 'gap' AND f.document_id >= ${from}
      ${batch ? Prisma.sql`AND f.batch_id = ${storable(batch)}` : Prisma.empty}
      AND (SELECT ${LIVE} FROM document d WHERE d.id = f.document_id)
    ORDER BY f.document_id LIMIT ${PAGE + 1}`;
  return {
    ids: rows.slice(0, PAGE).map(({ id }) => id),
    next: rows[PAGE]?.id ?? null,
    forms({ changes }, policy) {
      const resolutions = (chosen: typeof resolution) => ({ ...policy.resolutions, [cause]: chosen });
      return [
        [changes, { ...policy, resolutions: resolutions({ action: "pass" }) }],
        [changes, { ...policy, resolutions: resolutions(resolution) }],
      ];
    },
  };
}

/** Builds each document's output both ways, with the code that writes the export, and stores nothing. */
async function runTrial({ ids, next, forms }: Trial): Promise<DifferencePage> {
  const policy = await readPolicy(db());
  const totals: DifferenceTotal[] = [];
  for await (const page of sourcePages(db(), ids, PAGE)) {
    for (const source of await loadSources(db(), page)) {
      const [before, after] = forms(source, policyFor(policy, source.batchId)).map(
        (form) => settledOf(source.record, ...form).document,
      );
      if (before && after) totals.push(...totalsOf(compareDocuments(before, after)));
      // Other people's calls are answered in between.
      await nextTurn();
    }
  }
  return { documents: ids.length, totals: sumTotals(totals), next };
}

async function adviceTrial(key: string, batch: string | undefined, from: number): Promise<Trial> {
  const item = parseAdviceKey(storable(key));
  if (!item) throw new Refusal("not_found", `There is no item of advice “${key}”.`);
  const { cause, kind } = item;
  if (kind)
    return fixTrial({ cause, kind, batch }, from, ({ finding }) => advisedOffer(finding)?.kind === kind);
  const { recommended } = resolutionsFor(cause, (await readPolicy(db())).profile);
  return resolutionTrial({ cause, resolution: recommended, batch }, from);
}

export async function totalDifferences(proposal: Proposal, from: number): Promise<DifferencePage> {
  if ("advice" in proposal) return runTrial(await adviceTrial(proposal.advice, proposal.batch, from));
  return runTrial(await ("fix" in proposal ? fixTrial(proposal.fix, from) : resolutionTrial(proposal, from)));
}
