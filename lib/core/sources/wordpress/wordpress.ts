import type { Json, JsonObject } from "@/lib/core/format/json";
import { LIMITS } from "@/lib/core/format/limits";
import type { TextPiece } from "@/lib/core/format/reader/decode-text";
import type { FileLine, ReadItem, ReadRecord } from "@/lib/core/format/reader/types";
import type { LeftOut, Source, SourceAccount, SourceOptions } from "@/lib/core/sources/source";
import { siteKey, type Entries, type Post } from "./entries";
import { Library } from "./library";
import { PostMedia } from "./post-media";
import { readRest } from "./read-rest";
import { isWxr, readWxr } from "./read-wxr";
import { HEADING, writeDocument } from "./write-document";

const UNPUBLISHED = new Map([
  ["draft", "Drafts"],
  ["auto-draft", "Drafts"],
  ["pending", "Posts that wait for review"],
  ["future", "Scheduled posts"],
  ["private", "Private posts"],
  ["trash", "Posts in the bin"],
]);
/** WordPress's own machinery, which nobody can choose to publish. */
const INTERNAL =
  /^(?:nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|user_request|wp_\w+)$/;
/** Fields that the adapter itself reads. */
const USED_FIELDS = new Set(["_thumbnail_id", "footnotes"]);
/** Some plug-ins make a field with a new name for each post. */
const MOST_KINDS = 300;

function recordOf(document: JsonObject, { file, line }: FileLine): ReadItem {
  const text = JSON.stringify(document);
  if (text.length <= LIMITS.documentBytes)
    return { type: "record", file, line, text, value: JSON.parse(text) as Json };
  const reason = `This post makes a document past the limit of ${LIMITS.documentBytes / 2 ** 20} MB`;
  return { type: "broken", file, line, text: text.slice(0, 500), reason };
}

/** Reads WordPress's export files (WXR) and its REST API's JSON. Only what was published becomes an article. */
export class WordPress implements Source {
  private readonly libraries = new Map<string, Library>();
  private readonly leftOut = new Map<string, LeftOut>();
  /** By id. A post that any file shows as unpublished is not published from another file either. */
  private readonly withheld = new Set<string>();
  private first: FileLine | undefined;
  private articles = 0;
  private readonly entries: Entries = {
    post: (post) => this.addPost(post),
    person: (site, person) => this.libraryOf(site).addPerson(person),
    term: (site, term) => this.libraryOf(site).addTerm(term),
    other: (title) => this.leaveOut(title),
  };

  constructor(private readonly options: SourceOptions) {}

  readText(
    file: string,
    head: string,
    text: AsyncIterable<TextPiece[]>,
  ): AsyncGenerator<ReadItem[], void> | undefined {
    if (!isWxr(head)) return undefined;
    this.first ??= { file, line: 1 };
    return readWxr(file, text, this.entries);
  }

  take(record: ReadRecord): boolean {
    if (!readRest(record, this.entries)) return false;
    this.first ??= { file: record.file, line: record.line };
    return true;
  }

  *finish(): Generator<ReadItem, SourceAccount | undefined> {
    if (!this.first) return undefined;
    for (const library of this.libraries.values()) yield* this.documentsOf(library, this.first);
    const [only, second] = this.libraries.values();
    return {
      system: "WordPress",
      articles: this.articles,
      leftOut: [...this.leftOut.values()],
      proposed: { siteAddress: (!second && only?.address) || null, originalUrlPattern: "{opaque_data.url}" },
    };
  }

  close(): void {
    for (const library of this.libraries.values()) library.close();
  }

  private libraryOf(site: string): Library {
    const library = this.libraries.get(siteKey(site)) ?? new Library(site.replace(/\/+$/, ""));
    this.libraries.set(library.key, library);
    return library;
  }

  private leaveOut(title: string, count = 1, choice?: LeftOut["choice"]): void {
    const full = this.leftOut.size >= MOST_KINDS && !this.leftOut.has(title) && /“/.test(title);
    const kind: LeftOut = full
      ? { title: "Other fields, blocks and types", count: 0 }
      : { title: title.slice(0, 300), count: 0, choice };
    const known = this.leftOut.get(kind.title) ?? kind;
    known.count += count;
    if (count > 0) this.leftOut.set(known.title, known);
  }

  /** Counts a post that is to be no article, and says whether it is one. */
  private isLeftOut({ type, status, hasPassword }: Post): boolean {
    const wanted = type === "post" || (this.options.postTypes.includes(type) && !INTERNAL.test(type));
    const title = type === "page" ? "Pages" : `Items of the type “${type}”`;
    if (!wanted) this.leaveOut(title, 1, INTERNAL.test(type) ? undefined : { list: "postTypes", name: type });
    else if (status !== "publish")
      this.leaveOut(UNPUBLISHED.get(status) ?? `Posts with the status “${status}”`);
    else if (hasPassword) this.leaveOut("Posts with a password");
    else return false;
    return true;
  }

  private addPost(post: Post): void {
    const library = this.libraryOf(post.site);
    this.leaveOut("Comments", post.comments);
    if (post.type === "guest-author") return library.addGuest(post);
    if (post.type === "attachment" || post.type === "wp_block") return library.addPost(post);
    if (this.isLeftOut(post))
      return void this.withheld.add(library.idOf(JSON.parse(JSON.stringify(post.id)) as string));
    const { customFields } = this.options;
    for (const name of new Set(post.fields.map(([each]) => each))) {
      // Names that end in a long number or hash are one plug-in's cache.
      const kind = name.slice(0, 255).replace(/[\da-f]{16,}$/, "…");
      if (customFields.includes(name) || USED_FIELDS.has(name)) continue;
      this.leaveOut(`Custom field “${kind}”`, 1, kind === name ? { list: "customFields", name } : undefined);
    }
    library.addPost({
      ...post,
      fields: post.fields.filter(([name]) => customFields.includes(name) || USED_FIELDS.has(name)),
    });
  }

  private *documentsOf(library: Library, first: FileLine): Generator<ReadItem> {
    const used = new Set<string>();
    const mediaOf = ({ id }: Post): PostMedia =>
      new PostMedia(library, id, (attachment) => used.add(attachment));
    const leaveOut = (title: string): void => this.leaveOut(title);
    const [articlesBefore, attachments] = [this.articles, [] as string[]];
    for (const post of library.posts()) {
      if (post.type === "attachment") attachments.push(post.id);
      else if (post.type === "wp_block") continue;
      else if (this.withheld.has(library.idOf(post.id)))
        leaveOut("Posts that another file shows as unpublished");
      else {
        this.articles++;
        yield recordOf(writeDocument(post, { library, media: mediaOf(post), leaveOut }, this.options), post);
      }
    }

    // A post in another upload may need these, so they travel as stubs.
    for (const id of attachments) {
      const attachment = used.has(id) ? undefined : library.post(id, "attachment");
      if (!attachment) continue;
      if (
        this.withheld.has(library.idOf(attachment.parentId)) ||
        !/^(?:inherit|publish)$/.test(attachment.status)
      ) {
        leaveOut("Attachments of what is left out");
        continue;
      }
      const media = mediaOf(attachment);
      media.attach(attachment);
      yield recordOf({ ...HEADING, id: library.idOf(id), objects: { media: media.all } }, attachment);
    }
    if (this.articles > articlesBefore) return;
    const { authors, taxonomies } = library.objects();
    for (const author of authors)
      yield recordOf(
        { ...HEADING, id: `${String(author.id)}:author`, objects: { authors: [author] } },
        first,
      );
    for (const term of taxonomies)
      yield recordOf({ ...HEADING, id: `${String(term.id)}:term`, objects: { taxonomies: [term] } }, first);
  }
}
