import { letters, weightOf } from "@/lib/core/html/letters";
import { addressKey, hostOf, pictureName } from "@/lib/core/legacy-site/pages/address";
import { datesIn } from "@/lib/core/legacy-site/pages/dates";
import { isLink, isPicture, isPlayer, isSmallerThan, pictureNames } from "@/lib/core/legacy-site/pages/media";
import {
  baseOf,
  closest,
  holds,
  textOf,
  within,
  type Block,
  type PageElement,
} from "@/lib/core/legacy-site/pages/outline";
import { slotOf } from "@/lib/core/legacy-site/pages/slots";
import { webUrl } from "@/lib/core/html/allowed-url";
import type { Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";

/** A paragraph of prose has at least this many letters. */
export const PROSE = 60;
/** If more blocks than this lie between the title and the body, they are a menu or side bar. */
const LONGEST_HEAD = 12;
const AVATAR = 160;

/** The parts of a page that belong to its article. */
export class Scope {
  readonly blocks: Block[];
  readonly pictures: PageElement[];
  readonly players: PageElement[];
  readonly links: PageElement[];
  readonly base: string;
  /** The picture or player that each caption belongs to. */
  readonly captions = new Map<Block, PageElement>();
  private readonly hosts: string[];
  private readonly ownKeys: string[];

  constructor(
    readonly pair: Pair,
    readonly model: SiteModel,
  ) {
    const { page, url, article, body, title } = pair;
    this.base = baseOf(page, url);
    this.hosts = [url, article.url ?? url].map(hostOf);
    this.ownKeys = [url, article.url, page.meta.get("canonical")].flatMap(
      (own) => (own && addressKey(webUrl(own, this.base)?.href ?? "")) || [],
    );
    const between =
      title && body ? page.blocks.filter(({ start }) => start >= title.end && start < body.start) : [];
    const top =
      title && body && (holds(body, title) || between.length <= LONGEST_HEAD)
        ? title.end
        : (body?.start ?? 0);
    const isInside = (start: number, element: PageElement): boolean => {
      if (!body || start < top || start >= body.end) return false;
      const aside = this.isAtEdge(start) ? /^(nav|aside|footer|form)$/ : /^nav$/;
      const apart = closest(
        element,
        ({ tag, attributes }) => aside.test(tag) || attributes.role === "navigation",
      );
      // A quotation names its source in a footer.
      return !apart || holds(apart, body) || closest(apart, ({ tag }) => tag === "blockquote") !== null;
    };

    const stated = page.meta.get("og:image");
    const heroNames = [
      ...(stated ? [pictureName(stated)] : []),
      ...article.pictures.flatMap(({ block, names }) => (block < 0 ? names : [])),
    ];
    const all = page.elements.filter(isPicture);
    const above = all.filter(({ start }) => start < top);
    const hero =
      above.findLast((picture) => model.heroes.includes(slotOf(picture))) ??
      above.findLast(
        (picture) =>
          pictureNames(picture).some((name) => heroNames.includes(name)) && !this.leadsAway(picture),
      );
    this.pictures = all.filter(
      (picture) => picture === hero || (isInside(picture.start, picture) && !this.isPortrait(picture)),
    );
    this.players = page.elements.filter((element) => isPlayer(element) && isInside(element.start, element));
    for (const medium of [...this.pictures, ...this.players]) this.findCaption(medium, all);
    this.blocks = page.blocks.filter(
      (block) => this.captions.has(block) || isInside(block.start, block.element),
    );
    this.links = page.elements.filter(
      (element) => isLink(element) && element.to > element.from && this.blockAt(element.from) !== undefined,
    );
  }

  /** Whether this place in the HTML lies before or after all of the text that the article surely holds. */
  isAtEdge(start: number): boolean {
    const { anchors } = this.pair;
    return start < (anchors[0]?.block.start ?? Infinity) || start >= (anchors.at(-1)?.block.end ?? 0);
  }

  /** Whether this place lies before the box of the body. */
  isInHead(start: number): boolean {
    return start < (this.pair.body?.start ?? 0);
  }

  /** Whether a picture stands where a hero would: above the body, or first in a box that also holds the title. */
  isLeading(picture: PageElement): boolean {
    const { body, title, anchors } = this.pair;
    const isFlat = body !== null && title !== null && holds(body, title);
    const isFirst = this.pictures[0] === picture && picture.start < (anchors[0]?.block.start ?? 0);
    return this.isInHead(picture.start) || (isFlat && isFirst);
  }

  /** The block in which this offset of the text lies. A link around a whole block starts just before it. */
  blockAt(offset: number): Block | undefined {
    let [low, high] = [0, this.blocks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.blocks[middle]?.to ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const block = this.blocks[low];
    return block && (block.from <= offset || !this.pair.page.text.slice(offset, block.from).trim())
      ? block
      : undefined;
  }

  isInternal({ attributes }: PageElement): boolean {
    return this.hosts.includes(hostOf(webUrl(attributes.href ?? "", this.base)?.href ?? ""));
  }

  /** Whether a link leads to the page itself. A mirror writes `#note` with the file's name before it. */
  isJump({ attributes: { href = "" } }: PageElement): boolean {
    return this.ownKeys.includes(addressKey(webUrl(href, this.base)?.href ?? "") ?? "");
  }

  /** Whether a block at the body's edge only gives the byline, a date or the taxonomies. */
  isLabel(block: Block): boolean {
    const { page, article } = this.pair;
    if (!this.isAtEdge(block.start)) return false;
    const rest = article.labels
      .reduce((text, label) => text.replace(label, ""), block.letters)
      .replace(/\d/g, "");
    const hasTime = within(page.elements, block).some(({ tag }) => tag === "time");
    const dated =
      weightOf(rest) < PROSE && (hasTime || datesIn(textOf(page, block), page.language).length > 0);
    const labelled = block.letters.replace(/\d/g, "").length - rest.length;
    return (
      (dated && !this.isBodyText(block)) ||
      (labelled > 0 && weightOf(rest) <= (this.isBodyText(block) ? 10 : 30))
    );
  }

  /** Whether it is marked up like a paragraph of the article, in a box that holds neither title nor byline. */
  private isBodyText({ element }: Block): boolean {
    const { anchors, body, title } = this.pair;
    if (!body || !holds(body, element) || (title && holds(body, title))) return false;
    return anchors.length === 0 || anchors.some(({ block }) => slotOf(block.element) === slotOf(element));
  }

  private leadsAway(picture: PageElement): boolean {
    const link = closest(picture, isLink);
    return link !== null && !/\.(jpe?g|png|gif|webp)/i.test(link.attributes.href ?? "");
  }

  private isPortrait(picture: PageElement): boolean {
    if (!this.isAtEdge(picture.start)) return false;
    const alt = letters(picture.attributes.alt ?? "");
    const isAuthor = this.pair.article.authors?.some((name) => letters(name) === alt) ?? false;
    return isAuthor || (this.isInHead(picture.start) && isSmallerThan(picture, AVATAR));
  }

  /** A caption is the little text that shares a box with one picture, apart from the article's paragraphs. */
  private findCaption(medium: PageElement, pictures: readonly PageElement[]): void {
    const { page, body, title, anchors } = this.pair;
    for (
      let box = medium.parent;
      box && body && !holds(box, body) && !(title && holds(box, title));
      box = box.parent
    ) {
      const wrapper = box;
      if (!page.text.slice(wrapper.from, wrapper.to).trim()) continue;
      const blocks = page.blocks.filter(({ from, to }) => from < wrapper.to && to > wrapper.from);
      const shared = within(pictures, wrapper).some((other) => other !== medium);
      const inFigure = wrapper.tag === "figure";
      const isSmall = blocks.length <= 2 && blocks.every(({ letters: text }) => text.length <= 400);
      const isParagraph = (block: Block): boolean =>
        anchors.some((anchor) => anchor.block === block) ||
        block.from < wrapper.from - 2 ||
        (wrapper.tag === "p" &&
          !within(page.elements, wrapper).some(
            (inner) => inner.parent === wrapper && letters(textOf(page, inner)) === block.letters,
          ));
      if (inFigure || (!shared && isSmall && !blocks.some(isParagraph)))
        for (const block of blocks)
          if (!this.captions.has(block) || block.start > medium.start) this.captions.set(block, medium);
      return;
    }
  }
}
