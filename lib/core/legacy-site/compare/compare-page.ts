import { INSERT_BLOCK, storedAt } from "@/lib/core/fixes/insert-block";
import { excerpt } from "@/lib/core/fixes/show-value";
import { holds, type PageElement } from "@/lib/core/legacy-site/pages/outline";
import { boxOf } from "@/lib/core/legacy-site/pages/slots";
import type { Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import type { PageDifference } from "@/lib/core/model/page-difference";
import { BodyComparison, MOST_DIFFERENCES, type Shown } from "./compare-body";
import { compareFacts } from "./compare-facts";
import { Scope } from "./scope";

/** The signatures to leave out. `decided` is what people said, which overrules what was learnt. */
export function furnitureOf(
  model: SiteModel,
  decided: Iterable<{ signature: string; furniture: boolean }> = [],
): Set<string> {
  const signatures = new Set(model.furniture.map(({ signature }) => signature));
  for (const { signature, furniture } of decided) signatures[furniture ? "add" : "delete"](signature);
  return signatures;
}

/** The boxes around something, inside the body or beside it, innermost first. */
export function boxesAround({ element }: Shown, { body, title }: Pair): PageElement[] {
  const boxes: PageElement[] = [];
  for (let box: PageElement | null = element; box && body && !holds(box, body); box = box.parent)
    if (!title || !holds(box, title)) boxes.push(box);
  return boxes;
}

/** What the page shows and its article lacks, in the page's order. */
export function comparePage(pair: Pair, model: SiteModel, furniture: ReadonlySet<string>): PageDifference[] {
  const shown = new BodyComparison(new Scope(pair, model)).shown();
  const inBody = shown.flatMap((each) =>
    each.differences.length > 0 && boxesAround(each, pair).some((box) => furniture.has(boxOf(box)))
      ? []
      : each.differences,
  );
  let slot = pair.article.blocks.length;
  return [...compareFacts(pair, model), ...inBody]
    .filter(({ signature }) => !furniture.has(signature))
    .slice(0, MOST_DIFFERENCES)
    .map(({ shown, restore, ...difference }) => ({
      ...difference,
      shown: excerpt(shown, 0, 500),
      restore: restore?.map((change) => (change.op === INSERT_BLOCK ? storedAt(change, slot++) : change)),
    }));
}
