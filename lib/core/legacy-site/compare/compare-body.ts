import { webUrl } from "@/lib/core/html/allowed-url";
import { names } from "@/lib/core/html/elements";
import { letters, weightOf } from "@/lib/core/html/letters";
import { addressKey, pictureName } from "@/lib/core/legacy-site/pages/address";
import { sourcesOf } from "@/lib/core/legacy-site/pages/media";
import {
  holds,
  textOf,
  within,
  withoutShortcodes,
  type Block,
  type PageElement,
} from "@/lib/core/legacy-site/pages/outline";
import { signatureOf, slotOf } from "@/lib/core/legacy-site/pages/slots";
import type { HeldMedium } from "@/lib/core/legacy-site/parts/article-values";
import type { PageDifference } from "@/lib/core/model/page-difference";
import { alignText, type Aligned } from "./align-text";
import { Losses } from "./losses";
import { pairMedia, pairUp } from "./pair-media";
import { Places, type Mark } from "./places";
import { PROSE, type Scope } from "./scope";

/** One thing that a reader sees on the page. */
export interface Shown {
  kind: "text" | "medium" | "link";
  element: PageElement;
  start: number;
  /** For text: the paragraph, or all those of a list, table or quotation that is wholly lost. */
  blocks: Block[];
  signature: string;
  held: boolean;
  /** What to report, unless it is furniture. A lost thing may have nothing, if it is only a label. */
  differences: PageDifference[];
}

/** Some sites make a link of every address that is written out in the text. */
export const WRITTEN_ADDRESS = "link:written";

/** An article with more differences than this has lost most of its page, and one more finding would not help. */
export const MOST_DIFFERENCES = 500;

const WHOLES = names("ul ol dl table blockquote pre");

/** Compares the body, hero and captions of a page with its article. */
export class BodyComparison {
  private readonly text: Map<Block, Aligned>;
  private readonly media: Map<PageElement, HeldMedium | null>;
  private readonly losses: Losses;
  private lostTexts = 0;

  constructor(private readonly scope: Scope) {
    const places = new Places(scope.pair.article);
    this.text = alignText(scope);
    places.add(
      [...this.text].flatMap(([{ start, end }, { range }]): Mark[] =>
        range
          ? [{ start, end, ...range, first: places.blockAt(range.from), last: places.blockAt(range.to - 1) }]
          : [],
      ),
    );
    this.media = pairMedia(scope, places);
    places.add(
      [...this.media].flatMap(([{ start, end }, held]): Mark[] =>
        held ? [{ start, end, from: held.offset, to: held.offset, first: held.block, last: held.block }] : [],
      ),
    );
    this.losses = new Losses(scope, places);
  }

  /** Text that the article holds is only listed `withHeld`, as its signatures take time. */
  shown({ withHeld = false } = {}): Shown[] {
    return [...this.shownText(withHeld), ...this.shownMedia(), ...this.shownLinks()].sort(
      (a, b) => a.start - b.start,
    );
  }

  /** Text that the article has only as another picture's caption is lost for this one. */
  private isHeld(block: Block): boolean {
    const heldIn = this.text.get(block)?.heldIn ?? null;
    const medium = this.scope.captions.get(block);
    const own = medium && this.media.get(medium);
    if (own === null || own?.words === null) return true;
    if (heldIn !== "other" || !own?.key || own.hasCaption) return heldIn !== null;
    const { pictures } = this.scope.pair.article;
    return own.words.includes(block.letters) || !pictures.some(({ words }) => words?.includes(block.letters));
  }

  /** The largest list, table or quotation around a lost block of which nothing is held. */
  private wholeAround({ element }: Block, held: readonly Block[]): PageElement | undefined {
    const { body } = this.scope.pair;
    let whole: PageElement | undefined;
    for (let box: PageElement | null = element; box && body && !holds(box, body); box = box.parent) {
      const around = box;
      if (!WHOLES.has(around.tag)) continue;
      if (within(held, around).length > 0) break;
      whole = around;
    }
    return whole;
  }

  private shownText(withHeld: boolean): Shown[] {
    const { scope, losses } = this;
    const held = scope.blocks.filter((block) => this.isHeld(block) && block.letters.length > 3);
    const wholes = new Set<PageElement>();
    return scope.blocks.flatMap((block): Shown[] => {
      if (!withHeld && this.text.get(block)?.omissions.length === 0 && this.isHeld(block)) return [];
      const { element, start } = block;
      const medium = scope.captions.get(block);
      const own = medium && this.media.get(medium);
      const shown = {
        kind: "text" as const,
        element,
        start,
        blocks: [block],
        signature: this.signatureOf([block]),
        held: false,
      };
      if (this.isHeld(block)) {
        const omitted = (this.text.get(block)?.omissions ?? [])
          .filter(({ text }) => letters(text))
          .map((omission): Shown => {
            const signature = signatureOf("text", letters(omission.text).replace(/\d/g, ""));
            const lost = own
              ? losses.caption(block, omission.text, own, signature)
              : losses.words(block, omission, signature);
            return {
              ...shown,
              signature,
              differences: own === null || (scope.isInHead(start) && !own) ? [] : [lost],
            };
          });
        return [{ ...shown, held: true, differences: [] }, ...omitted];
      }
      // The caption of a lost picture is restored with it.
      if (medium)
        return own ? [{ ...shown, differences: [losses.caption(block, null, own, shown.signature)] }] : [];

      const whole = this.wholeAround(block, held);
      if (whole && wholes.has(whole)) return [];
      if (whole) wholes.add(whole);
      const blocks = whole ? within(scope.blocks, whole) : [block];
      const signature = this.signatureOf(blocks);
      const differences =
        this.isContent(blocks) && this.lostTexts++ < MOST_DIFFERENCES
          ? [losses.text(blocks, whole, signature)]
          : [];
      return [{ ...shown, element: whole ?? element, blocks, signature, differences }];
    });
  }

  private isContent(blocks: Block[]): boolean {
    const { scope } = this;
    const weight = weightOf(blocks.map((block) => block.letters).join(""));
    const start = blocks[0]?.start ?? 0;
    const links = this.linksIn(blocks);
    const linked = (some: PageElement[]): number =>
      some.reduce((sum, link) => sum + weightOf(letters(textOf(scope.pair.page, link))), 0);
    if (weight <= 2 || blocks.every((block) => scope.isLabel(block)) || this.losses.isStoodFor(start))
      return false;
    // A table of contents is made by the site.
    const jumps = blocks
      .flatMap((block) => within(scope.pair.page.elements, block))
      .filter((each) => each.tag === "a" && each.attributes.href !== undefined && scope.isJump(each));
    if (linked(jumps) > 0.8 * weight) return false;
    if (!scope.isInHead(start)) return true;
    // Above the body only an introduction counts, and not a note about the author.
    const isAboutAuthor = scope.pair.article.authors?.some((name) =>
      blocks[0]?.letters.startsWith(letters(name)),
    );
    return weight >= PROSE && blocks.length === 1 && linked(links) < weight / 2 && !isAboutAuthor;
  }

  private linksIn(blocks: Block[]): PageElement[] {
    const [from, to] = [blocks[0]?.from ?? 0, blocks.at(-1)?.to ?? 0];
    return this.scope.links.filter((link) => link.to > from && link.from < to);
  }

  /** Numbers are left out, as in "5 min read". So is the linked title in "Read also: …". */
  private signatureOf(blocks: Block[]): string {
    const text = blocks.map((block) => block.letters).join("");
    const links = text.length < 300 ? this.linksIn(blocks).filter((link) => this.scope.isInternal(link)) : [];
    const lead = links.reduce(
      (rest, link) => rest.replace(letters(textOf(this.scope.pair.page, link)), ""),
      text,
    );
    if (lead.length >= 2 && lead.length < 0.6 * text.length) return signatureOf("lead", lead);
    const words = text.replace(/\d/g, "");
    return signatureOf("text", words.length >= 4 ? words : text);
  }

  private shownMedia(): Shown[] {
    const { scope, losses } = this;
    return [...scope.pictures, ...scope.players].map((element) => {
      const isPicture = scope.pictures.includes(element);
      const [source = ""] = sourcesOf(element);
      // With its place, because one article's hero is a teaser's picture on many other pages.
      const signature = isPicture
        ? signatureOf("picture", `${slotOf(element)} ${pictureName(source)}`)
        : signatureOf("player", playerKey(source));
      const held = this.media.has(element);
      const caption = scope.blocks.filter(
        (block) => scope.captions.get(block) === element && !this.isHeld(block),
      );
      const differences = held
        ? []
        : [
            isPicture
              ? losses.picture(element, caption, signature)
              : losses.player(element, caption, signature),
          ];
      return { kind: "medium", element, start: element.start, blocks: [], signature, held, differences };
    });
  }

  private shownLinks(): Shown[] {
    const { scope, losses } = this;
    const { page, article } = scope.pair;
    const keyOf = (href: string, base: string | null): string =>
      addressKey(webUrl(href, base)?.href ?? "") ?? href;
    const links = scope.links.flatMap((element) => {
      const block = scope.blockAt(element.from);
      const words = withoutShortcodes(textOf(page, element)).trim();
      const text = letters(words);
      const aligned = block && this.text.get(block);
      // Words that the article lacks are lost text, or a stand-in such as that for a hidden e-mail address.
      const isOmitted =
        aligned?.omissions.some((omission) => letters(omission.text).includes(text)) ||
        !(article.body.includes(text) || article.other.includes(text));
      if (!block || !text || isOmitted || !this.isHeld(block) || scope.isJump(element)) return [];
      // Words of a byline or tag line may be in the article by chance.
      const isSure =
        aligned?.range !== undefined || scope.captions.has(block) || !scope.isAtEdge(block.start);
      return [{ element, block, words, text, isSure, key: keyOf(element.attributes.href ?? "", scope.base) }];
    });
    const own = article.links
      .filter(({ text }) => text)
      .map(({ text, href }) => ({ text, key: keyOf(href, article.url ?? scope.base) }));
    // A mirror rewrites the addresses of links, so their words count for more.
    const pairs = pairUp(
      links.toSorted((a, b) => Number(b.isSure) - Number(a.isSure)),
      own,
      [
        (a, b) => a.text === b.text && a.key === b.key,
        (a, b) => a.text === b.text,
        (a, b) => a.key === b.key,
      ],
    );
    return links.map((link) => {
      const { element, block, words, text, key } = link;
      const signature = /^(https?:\/\/|www\.)\S+$/.test(words) ? WRITTEN_ADDRESS : signatureOf("link", key);
      const held = pairs.has(link);
      const medium = scope.captions.get(block);
      const times = own.filter((each) => each.text === text).length + 1;
      const isRepeated = links.some(
        (other) =>
          pairs.has(other) &&
          other.block !== block &&
          other.block.letters === block.letters &&
          other.text === text,
      );
      const lost = !held && link.isSure && !isRepeated;
      const differences = lost
        ? [losses.link(element, block, { words, times, signature }, medium && this.media.get(medium))]
        : [];
      return { kind: "link", element, start: element.start, blocks: [], signature, held, differences };
    });
  }
}

/** A sharing button or a frame of comments has the page's own address in its query. */
const playerKey = (source: string): string => source.replace(/[?&][\w-]+=https?(:|%3A)[^&]*/gi, "");
