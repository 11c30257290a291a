import { decodeHTML } from "entities/decode";
import { escapeText } from "entities/escape";
import type { JsonObject } from "@/lib/core/format/json";
import { fieldOf, type Post } from "./entries";
import type { Library } from "./library";
import { paragraphsOf } from "./paragraphs";

export type MediumReference = { type: string; id: string };

const PICTURE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?|heic)(?:[?#]|$)/i;
const FILM = /\.(?:mp4|m4v|mov|webm|ogv|avi|wmv|mpe?g|3gp)(?:[?#]|$)/i;

export const isPicture = ({ url }: Post): boolean => PICTURE.test(url);

/** A short text without the one paragraph that WordPress puts around it. */
export function shortText(html: string, addBreaks: boolean): string {
  const paragraphs = paragraphsOf(html, addBreaks).map(({ html: whole, element }) =>
    element?.name === "p" ? element.inner : whole,
  );
  return paragraphs.length > 1 ? paragraphs.map((each) => `<p>${each}</p>`).join("") : (paragraphs[0] ?? "");
}

/** WordPress names an attachment after its file until somebody gives it a title. */
function titleOf(attachment: Post): string {
  const bare = (text: string): string => text.toLowerCase().replace(/\.\w{3,4}$|[^\p{L}\p{N}]/gu, "");
  const file = bare(attachment.url.replace(/^.*\//s, "")).replace(/(?:scaled|e\d{10,})$/, "");
  const given = [attachment.title, escapeText(decodeHTML(fieldOf(attachment, "_wp_attachment_image_alt")))];
  if (!isPicture(attachment)) return attachment.title;
  return (
    given.find((text) => text && !new RegExp(`^${bare(text).slice(0, 200)}\\d{0,2}$`, "u").test(file)) ?? ""
  );
}

/** The media of one document, each once. */
export class PostMedia {
  private readonly media = new Map<string, JsonObject>();
  private made = 0;

  constructor(
    private readonly library: Library,
    private readonly postId: string,
    private readonly onUse: (attachmentId: string) => void,
  ) {}

  get all(): JsonObject[] {
    return [...this.media.values()];
  }

  attach(attachment: Post): MediumReference {
    const { id: own, url, excerpt, content, rendered } = attachment;
    const type = isPicture(attachment) ? "image" : FILM.test(url) ? "video" : "document";
    const [id, title] = [this.library.idOf(own), titleOf(attachment)];
    // Readers saw the caption. The description had a page of its own, which a document's link led to.
    const description = shortText(excerpt || (type === "image" ? "" : content), !rendered);
    this.onUse(own);
    return this.add(
      { type, id },
      { legacy_id: own, ...(title && { title }), ...(description && { description }), url, migrate: true },
    );
  }

  /** If the attachment is in none of these files, the reference waits for a later upload, and a rule reports it. */
  refer(attachmentId: string): MediumReference {
    const attachment = this.library.post(attachmentId, "attachment");
    return attachment ? this.attach(attachment) : { type: "image", id: this.library.idOf(attachmentId) };
  }

  /** A medium that exists only in this post's markup. */
  make(type: string, fields: JsonObject): MediumReference {
    return this.add({ type, id: this.library.idOf(`${this.postId}-${++this.made}`) }, fields);
  }

  private add(reference: MediumReference, fields: JsonObject): MediumReference {
    this.media.set(`${reference.type} ${reference.id}`, { ...reference, ...fields });
    return reference;
  }
}
