import { escapeAttribute } from "entities/escape";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { fieldOf, type Post } from "./entries";
import { GALLERY_CODE, galleryOfCode, galleryOfMarkup, picturesOfCode } from "./galleries";
import type { Library } from "./library";
import { paragraphsOf, type Paragraph } from "./paragraphs";
import type { PostMedia } from "./post-media";

export interface Writing {
  library: Library;
  media: PostMedia;
  /** Counts something that does not go into the article, by its title in the plural. */
  leaveOut(title: string): void;
}

/** The editor escapes `<` and `>` in a block's settings. */
const BLOCK_MARKER = /<!--\s+\/?wp:([a-z][\w/-]*)([^<>]*)-->/g;
const PAGE_MARKER = /<!--(?:more(?:\s[^<>]*)?|noteaser|nextpage)-->/g;
/** Reusable blocks may hold each other, or themselves. */
const MOST_REUSES = 200;

/** The block editor keeps a post's footnotes in a custom field, and only marks their place in the text. */
function footnotesOf(post: Post): string {
  let notes: Json;
  try {
    notes = JSON.parse(fieldOf(post, "footnotes")) as Json;
  } catch {
    return "";
  }
  const items = asList(notes)
    .map(asObject)
    .map(({ id, content }) => `<li id="${escapeAttribute(asText(id))}">${asText(content)}</li>`);
  return items.length > 0 ? `<ol>${items.join("")}</ol>` : "";
}

/** Takes the block editor's markers out, and puts each reusable block's content in its place. */
function withoutMarkers(post: Post, { library, leaveOut }: Writing): string {
  let reuses = 0;
  const strip = (html: string, within: string[]): string =>
    html.replace(BLOCK_MARKER, (marker, name: string, settings: string) => {
      if (!settings.endsWith("/")) return "\n";
      const notes = name === "footnotes" ? footnotesOf(post) : "";
      if (notes) return notes;
      const id = name === "block" ? (/"ref":\s*"?(\d+)/.exec(settings)?.[1] ?? "") : undefined;
      if (id === undefined) {
        leaveOut(`Blocks that WordPress fills in by itself: “${name}”`);
        return "\n";
      }
      const reused = library.post(id, "wp_block");
      const usable =
        reused?.status === "publish" &&
        !reused.hasPassword &&
        !within.includes(id) &&
        ++reuses <= MOST_REUSES;
      // A rule reports the marker that stays.
      return usable ? strip(reused.content, [...within, id]) : `<p>${marker}</p>`;
    });
  return strip(post.content, []);
}

function quoteOf(inner: string): JsonObject {
  const at = inner.lastIndexOf("<cite>");
  const speaker = /^<cite>([^<>]+)<\/cite>\s*$/.exec(inner.slice(Math.max(at, 0)))?.[1];
  const text = (speaker && at > 0 ? inner.slice(0, at) : inner).trim().replace(/(?:<br>)+$/, "");
  const html = /^<p>((?:(?!<\/?p\b)[^])*)<\/p>$/.exec(text)?.[1] ?? text;
  return {
    type: "quote",
    html,
    ...(speaker && at > 0 && { author_names: [plainText(speaker).replace(/^[\s—–-]+/, "")] }),
  };
}

function blocksOf(paragraph: Paragraph, post: Post, { library, media }: Writing): JsonObject[] {
  const { element } = paragraph;
  const gallery = galleryOfMarkup(paragraph, library, media);
  if (gallery) return [gallery];
  // A quote with any other attribute may be an embedded post.
  if (/^<blockquote(?: class="wp-block-quote[^"]*")?>$/i.test(element?.open ?? ""))
    return [quoteOf(element?.inner ?? "")];
  const bare = /^<p>$/i.test(element?.open ?? "<p>");
  const html = (bare ? (element?.inner ?? paragraph.html) : paragraph.html).trim();
  const text = (piece: string): JsonObject[] => {
    const trimmed = piece.replace(/^\s*<br>|<br>\s*$/g, "").trim();
    return trimmed ? [{ type: "paragraph", html: trimmed }] : [];
  };
  // Inside other markup, a gallery is left to the advice, which can split that markup.
  const splittable = bare && !/<(?!br>)/.test(html);
  const blocks: JsonObject[] = [];
  let from = 0;
  for (const { 0: code, index } of splittable ? html.matchAll(GALLERY_CODE) : []) {
    const made = galleryOfCode(code, post, library, media);
    if (!made) continue;
    blocks.push(...text(html.slice(from, index)), made);
    from = index + code.length;
  }
  if (from > 0) return [...blocks, ...text(html.slice(from))];
  return html
    ? [{ type: "paragraph", html: splittable ? html : withPictureIds(html, post, library, media) }]
    : [];
}

/** Gives each gallery its list of pictures, and the document those pictures, so that the advice finds them. */
function withPictureIds(html: string, post: Post, library: Library, media: PostMedia): string {
  return html.replace(GALLERY_CODE, (code) => {
    const ids = picturesOfCode(code, post, library);
    for (const id of ids) media.refer(id);
    return ids.length > 0 ? `[gallery ids="${ids.join()}"]` : code;
  });
}

export function writeBody(post: Post, writing: Writing): JsonObject[] {
  const classic = !post.rendered && !post.content.includes("<!-- wp:");
  const html = withoutMarkers(post, writing).replace(PAGE_MARKER, "");
  return paragraphsOf(html, classic).flatMap((paragraph) => blocksOf(paragraph, post, writing));
}
