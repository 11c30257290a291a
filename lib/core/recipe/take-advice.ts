import { adviceKey } from "@/lib/core/advice/advice-key";
import { advisedFixes, MOST_ROUNDS } from "@/lib/core/advice/advise";
import { advisedResolution } from "@/lib/core/advice/advised-resolution";
import { chooseFixes, type AdvisedFix } from "@/lib/core/advice/choose-fixes";
import type { Policy } from "@/lib/core/model/types";
import type { WorkingSet } from "./working-set";

const DOCUMENTS_IN_A_PAGE = 1000;

/** The steps of `advise`, a page at a time, for the items that `wants` takes. Says whether anything changed. */
export function takeAdvice(working: WorkingSet, wants: (key: string) => boolean): boolean {
  let round = 0;
  for (; round < MOST_ROUNDS; round++) {
    const resolutions: Policy["resolutions"] = {};
    let page: AdvisedFix[] = [];
    const layPage = (): void => {
      // A fix for a document that an earlier page has changed is judged again in the next round.
      const fresh = page.filter(({ ownerId }) => !working.isStale(ownerId));
      for (const { ownerId, offer } of chooseFixes(fresh, (id) => working.laidOn(id)))
        working.lay(ownerId, offer.changes);
      page = [];
    };
    for (const { position, findings } of working.results()) {
      for (const fix of advisedFixes({ documentId: position, findings }))
        if (wants(adviceKey(fix.finding.cause, fix.offer.kind))) page.push(fix);
      for (const finding of findings) {
        if (Object.hasOwn(resolutions, finding.cause) || !wants(adviceKey(finding.cause))) continue;
        const resolution = advisedResolution(finding, working.policy);
        if (resolution) resolutions[finding.cause] = resolution;
      }
      if ((position + 1) % DOCUMENTS_IN_A_PAGE === 0) layPage();
    }
    layPage();
    if (working.recheck()) continue;
    if (Object.keys(resolutions).length === 0) break;
    working.settle(resolutions);
  }
  return round > 0;
}
