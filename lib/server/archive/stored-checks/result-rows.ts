import type { Finding, Level } from "@/lib/core/model/types";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import { embedsOf, keysIn, type Checked } from "./check-page";
import { storableLegacyId } from "./rank-documents";
import { advisedOffer } from "@/lib/core/advice/advised-offer";

export const LEVELS: readonly Level[] = ["error", "warning", "gap", "note"];

/** What `document.causes` holds for each cause. */
export type CauseEntry = [level: Level, findings: number, fixable: number, safe: number];

const isSafe = ({ fixes }: Finding): boolean => fixes?.some(({ safe }) => safe) ?? false;

export function causesOf(findings: readonly Finding[]): string {
  if (findings.length === 0) return "{}";
  const causes = new Map<string, CauseEntry>();
  for (const finding of findings) {
    // A gap in another document's object reaches this one, but is not a finding of its own.
    const carried = finding.level === "note" && finding.ownerId !== undefined;
    const level = carried ? "gap" : finding.level;
    const entry = causes.get(finding.cause) ?? [level, 0, 0, 0];
    if (LEVELS.indexOf(level) < LEVELS.indexOf(entry[0])) entry[0] = level;
    if (!carried) entry[1]++;
    if (finding.fixes?.length) entry[2]++;
    if (isSafe(finding)) entry[3]++;
    causes.set(finding.cause, entry);
  }
  return JSON.stringify(Object.fromEntries(causes));
}

export type ResultColumns = {
  kind: string;
  key: string | null;
  legacy_id: string | null;
  standing: string;
  rival_id: number | null;
  twin_id: number | null;
  title: string;
  published_at: string | null;
  year: number | null;
  stamp: number | null;
  layout: string;
  coverage: string;
  embeds: string[];
  byline: string[];
  causes: string;
  digest: string;
  blocked: boolean;
};

/** The columns of `document` that a check decides. */
export function resultColumns({ analysis, identity, rivalId, result, digest }: Checked): ResultColumns {
  const published = new Date((analysis.published ?? NaN) * 1000);
  const year = published.getUTCFullYear();
  const dated = year >= 1 && year <= 9999;
  return {
    kind: analysis.kind,
    key: analysis.key,
    legacy_id: storableLegacyId(analysis.legacyId),
    standing: identity.standing,
    rival_id: rivalId,
    twin_id: identity.twin?.documentId ?? null,
    title: storable(analysis.title.slice(0, 500)),
    published_at: dated ? published.toISOString() : null,
    year: dated ? year : null,
    stamp: dated && analysis.stamp !== null ? Math.floor(analysis.stamp) : null,
    layout: storable(analysis.layout.join(" ")),
    coverage: analysis.coverage,
    embeds: embedsOf(analysis),
    byline: keysIn(analysis, "byline"),
    causes: causesOf(result.findings),
    digest,
    blocked: result.findings.some(({ level }) => level === "error"),
  };
}

export type UsageRow = { key: string; document_id: number; role: "direct" | "carried" | "watched" };

export function usageRows({ id, analysis, result, lookedUp }: Checked): UsageRow[] {
  const roles = new Map<string, UsageRow["role"]>();
  for (const key of lookedUp) roles.set(key, "watched");
  for (const { key } of result.needs) roles.set(key, "carried");
  for (const { keys } of analysis.references) for (const key of keys) roles.set(key, "direct");
  return Array.from(roles, ([key, role]) => ({ key, document_id: id, role }));
}

interface Found {
  id: number;
  batchId: string;
  findings: readonly Finding[];
}

export async function storeFindings(bulk: Bulk, documents: readonly Found[]): Promise<void> {
  const causes = new Map<string, Finding>();
  const rows = documents.flatMap(({ id, batchId, findings }) =>
    findings.map((finding, position) => {
      causes.set(finding.cause, finding);
      return {
        document_id: id,
        position,
        batch_id: batchId,
        cause: finding.cause,
        level: finding.level,
        fix_kinds: finding.fixes?.map(({ kind }) => storable(kind)) ?? [],
        safe: isSafe(finding),
        advised: advisedOffer(finding)?.kind ?? null,
        json: JSON.stringify(finding),
      };
    }),
  );
  if (rows.length === 0) return;
  await bulk.copy("finding", rows);
  // A row that is written stays locked, so pages that run side by side write only what is new, in one order.
  const named = [...causes.values()];
  await bulk.$executeRaw`
    INSERT INTO cause (key, rule, title)
    SELECT * FROM unnest(${named.map(({ cause }) => cause)}::text[],
      ${named.map(({ cause }) => cause.split(":")[0])}::text[],
      ${named.map(({ causeTitle }) => storable(causeTitle))}::text[]) named (key, rule, title)
    WHERE NOT EXISTS (SELECT FROM cause WHERE key = named.key AND title = named.title) ORDER BY key
    ON CONFLICT (key) DO UPDATE SET title = excluded.title`;
}
