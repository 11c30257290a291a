import { excerpt } from "@/lib/core/fixes/show-value";
import { letters, weightOf } from "@/lib/core/html/letters";
import { BodyComparison, WRITTEN_ADDRESS, type Shown } from "@/lib/core/legacy-site/compare/compare-body";
import { boxesAround } from "@/lib/core/legacy-site/compare/compare-page";
import { PROSE, Scope } from "@/lib/core/legacy-site/compare/scope";
import { isImage, isLink } from "@/lib/core/legacy-site/pages/media";
import { textOf, within, type PageElement } from "@/lib/core/legacy-site/pages/outline";
import { boxOf } from "@/lib/core/legacy-site/pages/slots";
import type { Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { Furniture, SiteModel } from "@/lib/core/legacy-site/parts/site-model";

/** One kind of thing or box, across the sample. */
interface Tally {
  label: string;
  /** Pages whose export has it. */
  held: number;
  /** Pages whose export lacks it. */
  lost: Sighting[];
}

interface Sighting {
  /** Its repetition is enough to make it furniture. */
  telling: boolean;
  /** It is furniture if any of these is. */
  with: string[];
}

/**
 * Learns what the site adds to its articles. An exporter that drops every caption or table also leaves things
 * that no export has. So a box is furniture only if it also leads to other pages, or repeats its own words.
 */
export class FurnitureLearner {
  private readonly tallies = new Map<string, Tally>();
  /** Short texts, such as "Conclusion", which many articles may have by themselves. */
  private readonly short = new Set<string>();

  constructor(private readonly model: SiteModel) {}

  add(pair: Pair): void {
    const scope = new Scope(pair, this.model);
    const shown = new BodyComparison(scope).shown({ withHeld: true });
    const boxes = new Map<PageElement, Shown[]>();
    const seen = new Map<string, { label: string; sighting: Sighting | null }>();
    const note = (signature: string, label: string, sighting: Sighting | null): void => {
      if (!seen.has(signature) || !sighting) seen.set(signature, { label, sighting });
    };
    for (const each of shown) {
      const [difference] = each.differences;
      if (each.held) note(each.signature, "", null);
      else note(each.signature, difference?.shown ?? "", { telling: true, with: [] });
      if (difference?.part === "heading" && weightOf(letters(difference.shown)) < PROSE)
        this.short.add(each.signature);
      if (each.kind !== "link")
        for (const box of boxesAround(each, pair)) if (!boxes.get(box)?.push(each)) boxes.set(box, [each]);
    }
    for (const [box, inside] of boxes) {
      // A short text may be in the export by chance.
      const held = inside.some(
        (each) => each.held && (each.kind === "medium" || !scope.isAtEdge(each.start)),
      );
      const label = inside
        .flatMap((each) => each.differences.map((difference) => difference.shown))
        .join(" ");
      note(boxOf(box), excerpt(label), held ? null : sightingOf(box, inside, scope));
    }
    for (const [signature, { label, sighting }] of seen) {
      const tally = this.tallies.get(signature) ?? { label: "", held: 0, lost: [] };
      // A copy, so that the tally does not keep the whole page in memory.
      tally.label ||= Buffer.from(excerpt(label)).toString();
      if (sighting) tally.lost.push(sighting);
      else tally.held++;
      this.tallies.set(signature, tally);
    }
  }

  furniture(): Furniture[] {
    const { pages } = this.model;
    const many = pages <= 4 ? 2 : 3;
    const isCommon = (signature: string): boolean => {
      const { held = 0, lost = [] } = this.tallies.get(signature) ?? {};
      // Authors link such addresses by hand too, so it does not matter how many exports have one.
      if (signature === WRITTEN_ADDRESS) return lost.length >= Math.max(many, pages / 50);
      return (
        lost.length >= Math.max(many, this.short.has(signature) ? pages / 10 : 0) && held * 4 <= lost.length
      );
    };
    return [...this.tallies]
      .filter(([signature, { label, lost }]) => {
        const telling = lost.filter((sighting) => sighting.telling || sighting.with.some(isCommon));
        return label !== "" && isCommon(signature) && telling.length > lost.length / 2;
      })
      .map(([signature, { label, lost }]) => ({
        signature,
        label:
          signature === WRITTEN_ADDRESS ? "Links made of addresses that are written out in the text" : label,
        pages: lost.length,
      }))
      .sort((a, b) => b.pages - a.pages || a.signature.localeCompare(b.signature));
  }
}

function sightingOf(box: PageElement, inside: Shown[], scope: Scope): Sighting {
  const { page } = scope.pair;
  const elements = within(page.elements, box);
  const size = letters(textOf(page, box)).length;
  const links = elements.filter(isLink);
  const linked = links.reduce(
    (sum, link) => sum + (scope.isInternal(link) ? letters(textOf(page, link)).length : 0),
    0,
  );
  const isEdge = scope.isAtEdge(box.start);
  const follows = isEdge && box.start > (scope.pair.anchors[0]?.block.start ?? Infinity);
  // Comments, which each have a date.
  const isThread =
    follows && inside.length > 1 && inside.some(({ blocks }) => blocks.some((block) => scope.isLabel(block)));
  const isWidget = links.length > 0 || elements.some((element) => isImage(element) || element.tag === "form");
  // A figure may have the same credit, or the same "Enlarge", on every page.
  const isFigure =
    inside.some(({ differences }) => differences.some(({ rule }) => rule !== "page-text")) &&
    inside.every(({ kind }) => kind === "medium");
  const isSeries = isEdge && isWidget && !isFigure && inside.length > 1;
  return {
    telling: (size > 0 && linked >= size / 2) || isThread,
    with: isSeries ? inside.map(({ signature }) => signature) : [],
  };
}
