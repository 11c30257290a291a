import { letters } from "@/lib/core/html/letters";
import { isPicture, pictureNames } from "@/lib/core/legacy-site/pages/media";
import { holds, textOf, within } from "@/lib/core/legacy-site/pages/outline";
import { slotOf } from "@/lib/core/legacy-site/pages/slots";
import { datesOn, isSameDate, namesAuthor, STATED_DATES } from "@/lib/core/legacy-site/parts/facts-on-page";
import { elementsOf, SURE, surroundings, type Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import { NO_MODEL, type SiteModel } from "@/lib/core/legacy-site/parts/site-model";

/** For each slot, how often it was seen, and how often it held the export's value. */
class Votes {
  private readonly slots = new Map<string, { seen: number; agreed: number }>();

  add(slot: string, agrees: boolean): void {
    const { seen, agreed } = this.slots.get(slot) ?? { seen: 0, agreed: 0 };
    this.slots.set(slot, { seen: seen + 1, agreed: agreed + Number(agrees) });
  }

  /** Best first. In a large sample, one agreement may be chance. */
  winners(share: number, pages: number): string[] {
    return [...this.slots]
      .filter(
        ([, { seen, agreed }]) => agreed >= share * seen && agreed >= Math.min(2, seen, Math.ceil(pages / 5)),
      )
      .sort(([, a], [, b]) => b.agreed / (b.seen + 1) - a.agreed / (a.seen + 1))
      .map(([slot]) => slot);
  }
}

/** Learns where a site's pages hold the body, title, hero, byline and date, from where each export's values stand. */
export class SlotLearner {
  private pages = 0;
  private readonly bodies = new Votes();
  private readonly titles = new Votes();
  private readonly heroes = new Votes();
  private readonly names = new Votes();
  private readonly bylines = new Votes();
  private readonly dates = new Votes();
  private readonly apart = new Votes();

  add(pair: Pair): void {
    const { page, article, box, title, sameTitle, anchors } = pair;
    this.pages++;
    // A page builder spreads the body over several boxes on some pages only, so a wider box needs few votes.
    // One that holds the title too is more often a mistake, as when an export repeats the introduction.
    const isWide = box && title && holds(box, title);
    const direct = anchors.filter(
      ({ block }) => block.element === box || block.element.parent === box,
    ).length;
    for (let element = box; element?.parent; element = element.parent)
      this.bodies.add(slotOf(element), element === box && (!isWide || direct > anchors.length / 2));
    if (title) this.titles.add(slotOf(title), sameTitle);

    const hero = article.pictures.filter(({ block }) => block < 0).flatMap(({ names }) => names);
    for (const picture of hero.length > 0 ? page.elements.filter(isPicture) : [])
      if (picture.start < (box?.start ?? 0))
        this.heroes.add(
          slotOf(picture),
          pictureNames(picture).some((name) => hero.includes(name)),
        );

    if (box && hero.length > 0) {
      const inBody = article.pictures.filter(({ block }) => block >= 0).length;
      this.apart.add("hero", within(page.elements, box).filter(isPicture).length <= inBody);
    }
    const opening = article.description.slice(0, SURE);
    if (box && opening)
      this.apart.add(
        "description",
        article.body.includes(opening) || !letters(textOf(page, box)).includes(opening),
      );

    const near = surroundings(pair);
    const authors = article.authors ?? [];
    if (authors.length > 0) {
      for (const element of elementsOf(page, near))
        this.names.add(slotOf(element), authors.map(letters).includes(letters(textOf(page, element))));
      for (const slot of new Set(near.map(({ element }) => slotOf(element)))) {
        const blocks = near.filter(({ element }) => slotOf(element) === slot);
        this.bylines.add(
          slot,
          blocks.some((block) => authors.some((author) => namesAuthor(block.letters, author))),
        );
      }
    }
    if (article.published !== null)
      for (const date of datesOn(page, near)) this.dates.add(date.slot, isSameDate(date, article.published));
  }

  model(): SiteModel {
    const { pages } = this;
    const names = this.names.winners(0.6, pages);
    const tagPath = (slot: string): string => slot.replace(/\.[^/]*$/, "/");
    const dates = this.dates.winners(0.6, pages);
    return {
      ...NO_MODEL,
      pages,
      bodies: this.bodies.winners(0.08, pages),
      titles: this.titles.winners(0.5, pages),
      heroes: this.heroes.winners(0.6, pages),
      // The innermost, because the box around one name may also be the box around two.
      names: names.filter((slot) => !names.some((other) => other.startsWith(tagPath(slot)))),
      apart: pages < 3 ? [] : this.apart.winners(0.7, pages),
      bylines: this.bylines.winners(0.6, pages),
      dates: [...new Set([...dates.filter((slot) => STATED_DATES.includes(slot)), ...dates])],
    };
  }
}
