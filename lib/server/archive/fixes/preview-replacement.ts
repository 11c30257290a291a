import type { Reply } from "@/lib/api/endpoint";
import type { previewReplacement as endpoint, Replacement } from "@/lib/api/replacements";
import type { Actor } from "@/lib/api/roles";
import { readExample } from "@/lib/core/advice/read-example";
import { stagesOf } from "@/lib/core/check/stages";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { compareDocuments } from "@/lib/core/output-audit/compare-documents";
import { sumTotals, totalsOf } from "@/lib/core/output-audit/sum-differences";
import { policyFor } from "@/lib/core/model/policy";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { prepareSearch, searchPage } from "./search-page";

type Preview = Reply<typeof endpoint>;

const EXAMPLES = 5;
const ANSWER_AFTER_MS = 3000;

/** Runs the real replacement on every document of the filter, and writes nothing. */
export async function previewReplacement(
  actor: Actor,
  replacement: Replacement,
  after = 0,
): Promise<Preview> {
  const [filter, stored] = await Promise.all([prepareSearch(replacement, actor.id), readPolicy(db())]);
  const deadline = Date.now() + ANSWER_AFTER_MS;
  const preview: Preview = {
    searched: 0,
    documents: 0,
    matches: 0,
    approved: 0,
    examples: [],
    differences: [],
    next: after,
  };
  while (preview.next !== null && (preview.searched === 0 || Date.now() < deadline)) {
    const { hits, searched, last } = await searchPage(db(), replacement, filter, { first: preview.next + 1 });
    const rows = await db().document.findMany({
      where: { id: { in: hits.map(({ id }) => id) } },
      select: { id: true, title: true, state: true },
    });
    for (const { id, batchId, record, changes, planned } of hits.slice(
      0,
      EXAMPLES - preview.examples.length,
    )) {
      const policy = policyFor(stored, batchId);
      const example = readExample(
        record,
        { changes, policy },
        { changes: [...changes, ...planned], policy },
        "",
      );
      preview.examples.push({
        documentId: id,
        title: rows.find((row) => row.id === id)?.title ?? "",
        ...example,
      });
    }
    const differences = hits.flatMap(({ record, changes, planned }) => {
      const { fixed } = stagesOf(record, changes);
      return totalsOf(compareDocuments(fixed, applyChanges(fixed, planned)));
    });
    preview.differences = sumTotals([...preview.differences, ...differences]);
    preview.searched += searched;
    preview.documents += hits.length;
    preview.matches += hits.reduce((sum, { matches }) => sum + matches, 0);
    preview.approved += rows.filter(({ state }) => state === "approved").length;
    preview.next = last;
  }
  return preview;
}
