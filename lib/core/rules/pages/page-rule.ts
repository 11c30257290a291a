import { offerToAccept } from "@/lib/core/fixes/accept";
import { excerpt } from "@/lib/core/fixes/show-value";
import type { Json } from "@/lib/core/format/json";
import { PAGE_FACT, type PageDifference, type PageRule } from "@/lib/core/model/page-difference";
import type { FixOffer } from "@/lib/core/model/types";
import type { Example, Rule, SetContext } from "@/lib/core/rules/rule";
import { isRestored } from "./is-restored";

interface Wording extends Omit<Rule, "id" | "level" | "checkSet"> {
  id: PageRule;
  /** The label of the fix. */
  restore: string;
  message(difference: PageDifference): string;
  /** What the article has now, for the fix's "before". */
  before?(difference: PageDifference): string;
}

/** A rule example's difference from its saved page. */
export function givenPage(difference: Omit<PageDifference, "elements" | "signature">): Example["given"] {
  return { facts: { [PAGE_FACT]: [{ ...difference, elements: [], signature: "text:example" }] as Json } };
}

/** Never safe and never recommended: the exporter may have left the thing out on purpose. */
function offerRestoring(
  difference: PageDifference,
  { set, needs }: SetContext,
  wording: Wording,
): FixOffer[] {
  const { restore, medium, shown } = difference;
  const owner =
    medium === undefined ? undefined : (needs.find(({ key }) => key === medium) ?? set.object(medium));
  if (!restore || (medium !== undefined && !owner)) return [];
  const changes = restore.map((change) => ({ ...change, pointer: (owner?.path ?? "") + change.pointer }));
  const [before, after] = [
    excerpt(wording.before?.(difference) || "Not in the article"),
    excerpt(shown, 0, 240),
  ];
  return [
    {
      kind: "restore",
      label: wording.restore,
      safe: false,
      changes,
      before,
      after,
      ...(owner && { ownerId: owner.documentId }),
    },
  ];
}

/** A rule that reports one kind of difference from the saved page, until the article has the thing again. */
export function pageRule(wording: Wording): Rule {
  const { restore: _restore, message, before: _before, ...rule } = wording;
  return {
    ...rule,
    level: "warning",
    checkSet(context, report) {
      const differences = context.identity.facts?.[PAGE_FACT] as PageDifference[] | undefined;
      for (const difference of differences ?? []) {
        if (difference.rule !== rule.id || isRestored(difference, context)) continue;
        const { path, shown } = difference;
        const fixes = [
          ...offerRestoring(difference, context, wording),
          offerToAccept("Leave the article as it is", path),
        ];
        report({ path, sample: shown, message: message(difference), fixes });
      }
    },
  };
}
