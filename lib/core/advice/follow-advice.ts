import { analyse } from "@/lib/core/check/analyse";
import { MemorySet } from "@/lib/core/check/memory-set";
import type { SourceRecord } from "@/lib/core/check/stages";
import type { Analysis, Change, Finding, Policy, Unreadable } from "@/lib/core/model/types";
import { advise, MOST_ROUNDS } from "./advise";

export interface Advised {
  changes: Change[];
  analysis: Analysis | Unreadable;
  /** What is left for a person. */
  findings: Finding[];
}

/** Follows all the advice on a set that fits in memory. It gives the documents that `POST /advice` gives. */
export function followAdvice(
  records: readonly SourceRecord[],
  given: Policy,
  declined?: ReadonlySet<string>,
): { documents: Advised[]; policy: Policy } {
  const changes = records.map((): Change[] => []);
  let policy = given;
  for (let round = 0; ; round++) {
    const set = new MemorySet(policy);
    const analyses = records.map((record, index) => analyse(record, changes[index] ?? [], policy));
    for (const [index, analysis] of analyses.entries()) set.add(analysis, { file: "", line: index + 1 });
    const checked = [...set.results()].map(({ findings }, documentId) => ({ documentId, findings }));
    const { fixes, resolutions } = advise(checked, (id) => changes[id] ?? [], policy, declined);
    if (round === MOST_ROUNDS || fixes.length + Object.keys(resolutions).length === 0) {
      const documents = analyses.map((analysis, index) => {
        return { analysis, changes: changes[index] ?? [], findings: checked[index]?.findings ?? [] };
      });
      return { documents, policy };
    }
    for (const { ownerId, offer } of fixes) changes[ownerId]?.push(...offer.changes);
    policy = { ...policy, resolutions: { ...policy.resolutions, ...resolutions } };
  }
}
