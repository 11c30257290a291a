import { blockAt, blockPointer, movesText, placesOf } from "@/lib/core/fixes/block-operations";
import { declaredBy } from "@/lib/core/fixes/declared-by";
import type { JsonObject } from "@/lib/core/format/json";
import { conversionFor } from "@/lib/core/gaps/gap-lookup";
import { ACTIONS } from "@/lib/core/model/resolutions";
import type { Change, Finding, Policy } from "@/lib/core/model/types";
import { accountFor, type Declaration } from "@/lib/core/output-audit/account-for";
import { compareDocuments } from "@/lib/core/output-audit/compare-documents";
import { runRules } from "@/lib/core/rules/run-rules";
import { arrangeBlocks, untraced } from "./arrange-blocks";
import type { Judged } from "./judge-document";
import { RULES } from "./rule-list";
import type { Prepared } from "./stages";

const OUTPUT_RULES = RULES.filter((rule) => rule.checkOutput);

/** Text passes between blocks that are split or joined, so a change to one of them can show in any. */
function fixDeclarations(changes: readonly Change[]): Declaration[] {
  const groups = new Map<number | undefined, Set<number>>();
  for (const change of changes.filter(movesText)) {
    const blocks = placesOf(change).flatMap((place) => blockAt(place) ?? []);
    const group = new Set(blocks.flatMap((block) => [...(groups.get(block) ?? [block])]));
    for (const block of group) groups.set(block, group);
  }
  const name = "a fix or an edit, which is listed under Changes";
  return changes.flatMap((change) => {
    const group = groups.size > 0 && groups.get(blockAt(change.pointer));
    const paths = group ? Array.from(group, blockPointer) : [change.pointer];
    return paths.map((path) => ({ path, name, kinds: declaredBy(change) }));
  });
}

function resolutionDeclarations(findings: readonly Finding[], { resolutions }: Policy): Declaration[] {
  return findings.flatMap(({ level, cause, causeTitle, path }) => {
    const resolution = level === "gap" ? resolutions[cause] : undefined;
    if (!resolution || resolution.action === "pass" || resolution.action === "hold") return [];
    const name = `the resolution of “${causeTitle}” (${ACTIONS[resolution.action].done.toLowerCase()})`;
    return { path, name, kinds: conversionFor(cause, resolution)?.declares ?? [] };
  });
}

/** The findings for one step on the way to the output, given the decisions that were taken for that step. */
export function auditStep(
  [before, after, originOf]: [JsonObject, JsonObject, ((path: string) => string)?],
  declarations: () => Declaration[],
  moves?: Prepared["moves"],
): Finding[] {
  const differences = compareDocuments(before, after, originOf);
  if (differences.length === 0) return [];
  const account = accountFor(differences, declarations());
  return runRules(OUTPUT_RULES, moves, (rule, report) => rule.checkOutput?.(account, report));
}

/**
 * Compares what is sent with what was uploaded. Fixes and resolutions are audited apart,
 * so that an editor's edit of a paragraph cannot excuse what a converter then does to it.
 */
export function auditOutput(prepared: Prepared, judged: Judged, policy: Policy): Finding[] {
  const { upgraded, fixed, changes, moves } = prepared;
  const { unsettled, settled, originOf, findings } = judged;
  if (upgraded === fixed && unsettled === settled.document) return [];
  const arranged = arrangeBlocks(untraced(fixed), prepared);
  const converted = judged.unarranged ?? { document: settled.document, originOf };
  return [
    ...auditStep([upgraded, arranged.document, arranged.originOf], () => fixDeclarations(changes), moves),
    ...auditStep(
      [unsettled, converted.document, converted.originOf],
      () => resolutionDeclarations(findings, policy),
      moves,
    ),
  ];
}
