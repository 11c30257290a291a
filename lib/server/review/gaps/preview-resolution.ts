import type { Parsed, Reply } from "@/lib/api/endpoint";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import type { previewResolution as endpoint, ResolutionExample } from "@/lib/api/gaps";
import { judgeDocument } from "@/lib/core/check/judge-document";
import { prepare } from "@/lib/core/check/stages";
import type { Finding } from "@/lib/core/model/types";
import { compareOutputs } from "@/lib/core/check/compare-outputs";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { findGap } from "./find-gap";
import { gapExamples } from "./gap-examples";
import { policyFor } from "@/lib/core/model/policy";

const EXAMPLES = 6;

const errorsOf = (findings: Finding[]): string[] =>
  findings.flatMap(({ level, message }) => (level === "error" ? [message] : []));

async function countApproved(cause: string): Promise<number> {
  const [row] = await db().$queryRaw<{ approved: number }[]>`
    SELECT count(*)::int AS approved FROM document d
    WHERE d.state = 'approved' AND ${LIVE} AND d.id IN (SELECT document_id FROM finding WHERE cause = ${cause})
      AND NOT ${FROZEN}`;
  return row?.approved ?? 0;
}

/** Runs the real resolution on a few documents, against the gap left open, and writes nothing. */
export async function previewResolution({
  cause,
  resolution,
  batch,
}: Parsed<typeof endpoint>["body"]): Promise<Reply<typeof endpoint>> {
  (await findGap(db(), cause)).describe(resolution);
  const policy = policyFor(await readPolicy(db()), batch);
  const { [cause]: _present, ...others } = policy.resolutions;
  const found = (await gapExamples([cause], batch, EXAMPLES)).get(cause) ?? [];
  // A gap in a shared object is settled in the document that defines the object.
  const holders = found.map(({ finding, documentId }) => finding.ownerId ?? documentId);
  const sources = await loadSources(db(), holders);

  const examples = found.flatMap(({ documentId, title, pointer, finding }, index): ResolutionExample[] => {
    const source = sources.find(({ id }) => id === holders[index]);
    if (!source || holders.indexOf(source.id) !== index) return [];
    const prepared = prepare(source.record, source.changes);
    const open = judgeDocument(prepared, { ...policy, resolutions: others });
    const settled = judgeDocument(prepared, { ...policy, resolutions: { ...others, [cause]: resolution } });
    const known = errorsOf(open.findings);
    const errors = [...new Set(errorsOf(settled.findings))].filter((message) => !known.includes(message));
    const path = finding.ownerId === undefined ? finding.path : "";
    return [{ documentId, title, pointer, ...compareOutputs(open, settled, path), errors }];
  });
  return { examples, approved: await countApproved(cause) };
}
