import { decodeHTML } from "entities/decode";
import { escapeText } from "entities/escape";
import type { JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import type { Post } from "./entries";
import type { Library } from "./library";
import type { Paragraph } from "./paragraphs";
import { isPicture, type PostMedia } from "./post-media";

export const GALLERY_CODE = /(?<!\[)\[gallery(?:\s[^\][]*)?\]/gi;

function setting(markup: string, name: string): string {
  const [, ...values] =
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s\\]>]*))`, "i").exec(markup) ?? [];
  return decodeHTML(values.join(""));
}

const idsIn = (code: string, name: string): string[] => setting(code, name).match(/\d+/g) ?? [];

function block(media: PostMedia, images: string[], description = ""): JsonObject {
  return { type: "media", media: media.make("gallery", { images, ...(description && { description }) }) };
}

/** The ids of a gallery's attachments. One that lists no pictures shows those attached to its post. */
export function picturesOfCode(code: string, post: Post, library: Library): string[] {
  const listed = [...idsIn(code, "ids"), ...idsIn(code, "include")];
  const excluded = idsIn(code, "exclude");
  const attached = (): string[] =>
    library
      .attachmentsOf(idsIn(code, "id")[0] ?? post.id)
      .flatMap((each) => (isPicture(each) && !excluded.includes(each.id) ? each.id : []));
  const ids = listed.length > 0 ? listed : attached();
  return /^desc/i.test(setting(code, "order")) ? ids.reverse() : ids;
}

export function galleryOfCode(
  code: string,
  post: Post,
  library: Library,
  media: PostMedia,
): JsonObject | undefined {
  const images = picturesOfCode(code, post, library).map((id) => media.refer(id).id);
  return images.length > 0 ? block(media, images) : undefined;
}

const PARTS =
  /<img\b[^<>]*>|<a\b[^<>]*>|<(figcaption|dd)\b[^<>]*>((?:(?!<(?:figcaption|dd)\b)[^])*?)<\/\1>/gi;

/** The block editor and the REST API write a gallery out, with its captions as readers saw them. */
export function galleryOfMarkup(
  { html, element }: Paragraph,
  library: Library,
  media: PostMedia,
): JsonObject | undefined {
  if (!/(?:^|\s)(?:wp-block-)?gallery(?:\s|$)/.test(setting(element?.open ?? "", "class"))) return undefined;
  // Anything besides pictures and captions would be lost, so such markup is left to the rules.
  if (plainText(html.replace(PARTS, "")).trim() || /<(?:iframe|video|audio)\b/i.test(html)) return undefined;
  const pictures: { tag: string; url: string; caption: string }[] = [];
  let [original, description] = ["", ""];
  for (const [tag, captioned, caption = ""] of html.matchAll(PARTS)) {
    const last = pictures.at(-1);
    if (captioned && (!last || last.caption || /blocks-gallery-caption/.test(setting(tag, "class"))))
      description = caption.trim();
    else if (captioned && last) last.caption = caption.trim();
    else if (/^<a/i.test(tag)) original = setting(tag, "href");
    else {
      const linksToFile = /\.(?:jpe?g|png|gif|webp)(?:\?|$)/i.test(original);
      pictures.push({
        tag,
        url: linksToFile
          ? original
          : setting(tag, "data-full-url") || setting(tag, "data-orig-file") || setting(tag, "src"),
        caption: "",
      });
      original = "";
    }
  }
  if (pictures.length === 0 || pictures.some(({ url }) => !/^https?:/.test(url))) return undefined;
  const images = pictures.map(({ tag, url, caption }) => {
    const attachment = library.post(/wp-image-(\d+)/.exec(tag)?.[1] ?? setting(tag, "data-id"), "attachment");
    if (attachment && isPicture(attachment) && attachment.excerpt === caption)
      return media.attach(attachment).id;
    const title = escapeText(setting(tag, "alt"));
    return media.make("image", {
      ...(title && { title }),
      ...(caption && { description: caption }),
      url,
      migrate: true,
    }).id;
  });
  return block(media, images, description);
}
