import { escapeAttribute, escapeText } from "entities/escape";
import { insertBlock } from "@/lib/core/fixes/insert-block";
import type { JsonObject } from "@/lib/core/format/json";
import { encodeUrl } from "@/lib/core/format/urls";
import { letters } from "@/lib/core/html/letters";
import { liveAddress, pictureName } from "@/lib/core/legacy-site/pages/address";
import { fullSizeOf, playerIds, sourcesOf } from "@/lib/core/legacy-site/pages/media";
import {
  closest,
  textOf,
  withoutShortcodes,
  type Block,
  type PageElement,
} from "@/lib/core/legacy-site/pages/outline";
import { keyOf, ownAddresses } from "@/lib/core/legacy-site/pages/page-keys";
import type { HeldMedium } from "@/lib/core/legacy-site/parts/article-values";
import { isHeading } from "@/lib/core/legacy-site/parts/locate-parts";
import type { PageDifference } from "@/lib/core/model/page-difference";
import type { Change } from "@/lib/core/model/types";
import type { Omission } from "./align-text";
import { cleanMarkup } from "./clean-markup";
import { blockPath, type Places } from "./places";
import type { Scope } from "./scope";

const PARTS = new Map([
  ["ul", "list"],
  ["ol", "list"],
  ["dl", "list"],
  ["table", "table"],
  ["blockquote", "quotation"],
]);

const pathOf = ({ block }: HeldMedium): string => (block < 0 ? "/content/hero" : blockPath(block));

/** Describes each kind of loss: where it belongs in the article, and the changes that put it back. */
export class Losses {
  constructor(
    private readonly scope: Scope,
    private readonly places: Places,
  ) {}

  /** Whether a sub-article stands at this place, whose text the page shows. */
  isStoodFor(start: number): boolean {
    const standIns = this.scope.pair.article.standIns.filter(({ anything }) => anything);
    if (standIns.length === 0) return false;
    const { from, to } = this.places.rangeAt(start);
    return standIns.some(({ offset }) => offset >= from && offset <= to);
  }

  /** The words of a lost heading may also be elsewhere in the article, so they must turn up once more. */
  private proofOf(text: string): PageDifference["proof"] {
    const { body, other } = this.scope.pair.article;
    const holds = letters(withoutShortcodes(text)).slice(0, 200);
    return { holds, times: `${body}|${other}`.split(holds).length };
  }

  private markupOf({ start, end }: { start: number; end: number }): string {
    return cleanMarkup(this.scope.pair.page.html.slice(start, end), this.scope.base);
  }

  text(blocks: Block[], whole: PageElement | undefined, signature: string): PageDifference {
    const { page, article } = this.scope.pair;
    const [first] = blocks as [Block];
    const shown = blocks.map((block) => textOf(page, block)).join(" ");
    const proof = this.proofOf(shown);
    const lost = {
      rule: "page-text" as const,
      shown,
      elements: [(whole ?? first.element).start],
      signature,
      proof,
    };
    const inner = this.markupOf(whole ?? first);
    if (this.scope.isInHead(first.start) && !article.description) {
      const path = "/content/description";
      return { ...lost, part: "introduction", path, restore: [{ pointer: path, op: "set", value: inner }] };
    }

    const { block, after, path } = this.places.placeAt(first.start);
    const heading = !whole && isHeading(first.element);
    const level = Math.min(Math.max(Number(first.element.tag[1]), 2), 4);
    const isItem = !whole && first.element.tag === "li";
    const html = heading ? `<h${level}>${inner}</h${level}>` : isItem ? `<li>${inner}</li>` : inner;
    const part = PARTS.get(whole?.tag ?? "") ?? (heading ? "heading" : isItem ? "list item" : "paragraph");
    const previous = this.scope.blocks[this.scope.blocks.indexOf(first) - 1];
    const inList =
      isItem && previous?.element.parent === first.element.parent && article.blocks[block]?.hasHtml;
    const within =
      after ??
      (inList ? article.body.slice(article.blocks[block]?.from, article.blocks[block]?.to).slice(-40) : null);
    if (within) {
      const { start } = this.places.markBefore(first.start) ?? first;
      const between = this.scope.blocks.filter((each) => each.start > start && each.start < first.start);
      const follows = between
        .slice(-20)
        .reverse()
        .map((each) => each.letters.slice(-40));
      const value = { after: within, follows, html: whole || heading || isItem ? html : `<p>${html}</p>` };
      return { ...lost, part, path, restore: [{ pointer: `${path}/html`, op: "insert-paragraph", value }] };
    }
    const quoted =
      whole?.tag === "blockquote" ||
      (!whole && closest(first.element, ({ tag }) => tag === "blockquote") !== null);
    const value = quoted
      ? { type: "quote", html: html.replace(/^<blockquote>\s*|\s*<\/blockquote>$/g, "") }
      : { type: "paragraph", html: isItem ? `<ul>${html}</ul>` : html };
    return { ...lost, part, path, restore: [insertBlock(value, block, first.start)] };
  }

  words(block: Block, { text, after, before }: Omission, signature: string): PageDifference {
    const { article } = this.scope.pair;
    const { from } = this.places.rangeAt(block.start);
    const at = article.body.indexOf(after || before, from);
    const index = at < 0 ? -1 : this.places.blockAt(after ? at + after.length - 1 : at);
    const path = index < 0 ? this.places.placeAt(block.start).path : blockPath(index);
    const value = { ...(after ? { after } : { before }), html: escapeText(text) };
    const restore = article.blocks[index]?.hasHtml
      ? [{ pointer: `${path}/html`, op: "insert-words", value }]
      : undefined;
    return {
      rule: "page-text",
      part: "words",
      path,
      shown: text,
      elements: [block.element.start],
      signature,
      proof: this.proofOf(text),
      restore,
    };
  }

  /** `words` are those that the caption lacks, if the article has the rest of it. */
  caption(block: Block, words: string | null, medium: HeldMedium, signature: string): PageDifference {
    const shown = words ?? textOf(this.scope.pair.page, block);
    const html = words === null ? this.markupOf(block) : escapeText(words);
    const restore = medium.key
      ? [{ pointer: "/description", op: "append-words", value: html }]
      : medium.block < 0
        ? undefined
        : [insertBlock({ type: "paragraph", html }, medium.block, block.start)];
    const elements = [block.element.start];
    return {
      rule: "page-caption",
      part: "caption",
      path: pathOf(medium),
      shown,
      elements,
      signature,
      proof: this.proofOf(shown),
      restore,
      medium: medium.key,
    };
  }

  private addMedium(fields: JsonObject, caption: Block[], start: number, asHero: boolean): Change[] {
    const description = caption.map((block) => this.markupOf(block)).join(" ");
    const medium = { ...fields, ...(description && { description }) };
    const reference = { type: fields.type, id: `page-${keyOf("text", JSON.stringify(medium)).toString(36)}` };
    return [
      { pointer: "/objects/media", op: "append-once", value: { ...reference, ...medium } },
      asHero
        ? { pointer: "/content/hero", op: "set", value: reference }
        : insertBlock({ type: "media", media: reference }, this.places.placeAt(start).block, start),
    ];
  }

  /** A browser renames the files that it saves, so such a page has the true address only in its links and head. */
  private addressOf(sources: (string | undefined)[]): string | undefined {
    const { page, url } = this.scope.pair;
    const saved = ownAddresses(page, url).savedFrom !== undefined;
    const usable = sources.filter(
      (source) => source && !(saved && /^\.\/[^/]*[_ .-]\w+\/[^/]*$/.test(source)),
    );
    return usable.flatMap((source = "") => liveAddress(source, this.scope.base) ?? []).map(encodeUrl)[0];
  }

  picture(element: PageElement, caption: Block[], signature: string): PageDifference {
    const { page, article } = this.scope.pair;
    const { start, attributes } = element;
    const sources = sourcesOf(element);
    const name = pictureName(sources[0] ?? "");
    const same = [fullSizeOf(element), ...sources, page.meta.get("og:image")].filter(
      (each) => each && pictureName(each) === name,
    );
    const url = this.addressOf([...same, ...sources]);
    const asHero = !article.hasHero && this.scope.isLeading(element);
    const title = escapeText(attributes.alt?.trim() ?? "");
    return {
      rule: "page-image",
      part: asHero ? "hero" : "picture",
      path: asHero ? "/content/hero" : this.places.placeAt(start).path,
      shown: url ?? sources[0] ?? "",
      detail: caption.map((block) => textOf(page, block)).join(" "),
      elements: [start],
      signature,
      proof: {
        // As a step of an address, since the name alone may be a word of the text.
        holds: url ?? `/${name}`,
        times: 1 + article.pictures.filter(({ names, key }) => !key && names.includes(name)).length,
      },
      restore: url
        ? this.addMedium(
            { type: "image", ...(title && { title }), url, migrate: true },
            caption,
            start,
            asHero,
          )
        : undefined,
    };
  }

  player(element: PageElement, caption: Block[], signature: string): PageDifference {
    const { start, tag, attributes } = element;
    const sources = sourcesOf(element);
    const url = this.addressOf(sources);
    const size = ["width", "height"].map((name) =>
      /^\d+$/.test(attributes[name] ?? "") ? ` ${name}="${attributes[name]}"` : "",
    );
    const source = `src="${escapeAttribute(url ?? "")}"${size.join("")}`;
    // A frame is given back as markup, so that the gap for its site decides what it becomes.
    const html = tag === "audio" ? `<audio controls ${source}></audio>` : `<iframe ${source}></iframe>`;
    const { block, path } = this.places.placeAt(start);
    const blocks = [html, ...caption.map((each) => this.markupOf(each))];
    const restore =
      tag === "video"
        ? this.addMedium({ type: "video", url, migrate: true }, caption, start, false)
        : blocks.map((each, at) => insertBlock({ type: "paragraph", html: each }, block, start + at));
    const shown = url ?? sources[0] ?? "";
    // A resolution may turn the frame into a link or a video, which keeps the id in its address.
    const holds = playerIds(shown).find((id) => id && shown.includes(id)) ?? shown;
    const { links, players } = this.scope.pair.article;
    const known = [...links.map(({ href }) => href), ...players.flatMap(({ names }) => names.slice(0, 1))];
    const proof = { holds, times: 1 + known.filter((address) => address.includes(holds)).length };
    return {
      rule: "page-embed",
      part: "embed",
      path,
      shown,
      elements: [start],
      signature,
      proof,
      restore: url ? restore : undefined,
    };
  }

  link(
    element: PageElement,
    block: Block,
    { words, times, signature }: { words: string; times: number; signature: string },
    medium: HeldMedium | null | undefined,
  ): PageDifference {
    const { page, article } = this.scope.pair;
    const written = element.attributes.href ?? "";
    const href = liveAddress(written, this.scope.base);
    const after = letters(page.text.slice(block.from, Math.max(block.from, element.from)));
    const { from } = this.places.rangeAt(block.start);
    const at = article.body.indexOf(after.slice(-20) + letters(words), from);
    const index = at < 0 ? -1 : this.places.blockAt(at + after.slice(-20).length);
    const inHead = this.scope.isInHead(block.start) && !medium;
    const path = medium?.key
      ? pathOf(medium)
      : inHead
        ? "/content/description"
        : index < 0
          ? this.places.placeAt(block.start).path
          : blockPath(index);
    const pointer = medium?.key
      ? "/description"
      : inHead
        ? path
        : article.blocks[index]?.hasHtml
          ? `${path}/html`
          : null;
    const value = { after: after.slice(-20), words: letters(words), href };
    return {
      rule: "page-link",
      part: "link",
      path,
      shown: href ?? written,
      detail: words,
      elements: [element.start],
      signature,
      proof: { holds: letters(words), times },
      restore: href && pointer ? [{ pointer, op: "link-words", value }] : undefined,
      medium: medium?.key,
    };
  }
}
