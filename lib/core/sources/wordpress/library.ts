import { createHash } from "node:crypto";
import { decodeHTML } from "entities/decode";
import { FileStore } from "@/lib/core/format/file-store";
import type { JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { fieldOf, siteKey, type Person, type Post, type Term } from "./entries";
import { decodePercents } from "@/lib/core/format/decode-percents";

const TAXONOMY_TYPES = new Map([
  ["category", "category"],
  ["post_tag", "tag"],
]);
const DEEPEST = 20;

/** A copy that does not keep the piece of the file that it was cut from in memory. */
const detached = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;
const loginKey = (login: string): string =>
  login
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .replace(/^-|-$/g, "");

/** Some people sign in with their e-mail address, and WordPress then uses it as their name too. */
const withoutAddress = (text: string): string => text.replace(/(?<=\S)@[\w.-]+\.\w+/g, "");

/** For `flatMap`: the object, if the files define it. */
export const listOf = (named?: { object?: JsonObject }): JsonObject[] =>
  named?.object ? [named.object] : [];

/** All that the files say about one site. The posts lie in a temporary file, so a large export needs little memory. */
export class Library {
  readonly key: string;
  private readonly store = new FileStore<Post>();
  private readonly positions = new Map<string, number>();
  private readonly attachments = new Map<string, string[]>();
  private readonly people = new Map<string, Person>();
  private readonly terms = new Map<string, Term>();

  constructor(readonly address: string) {
    this.key = siteKey(address);
  }

  addPost(post: Post): void {
    const [id, parentId] = detached([post.id, post.parentId]) as [string, string];
    // The REST API repeats an attachment inside each post that features it.
    if (post.type === "attachment" && this.positions.has(id)) return;
    const position = this.store.push(post) - 1;
    if (!this.positions.has(id)) this.positions.set(id, position);
    if (post.type === "attachment" && parentId && !this.attachments.get(parentId)?.push(id))
      this.attachments.set(parentId, [id]);
  }

  addPerson(person: Person): void {
    // A co-author's term names a login without its `@` and dots, so both spellings are known.
    for (const key of [loginKey(person.key), loginKey(person.key.replace("@", ""))])
      this.people.set(key, detached(person));
  }

  addTerm(term: Term): void {
    const key = `${term.taxonomy} ${decodePercents(term.key)}`;
    if (!this.terms.has(key)) this.terms.set(detached(key), detached(term));
  }

  *posts(): Generator<Post> {
    for (const [, post] of this.store.entries()) yield post;
  }

  post(id: string, type?: string): Post | undefined {
    const position = this.positions.get(id);
    const post = position === undefined ? undefined : this.store.at(position);
    return type === undefined || post?.type === type ? post : undefined;
  }

  /** In the order in which a gallery shows them. */
  attachmentsOf(id: string): Post[] {
    const attached = (this.attachments.get(id) ?? []).flatMap((each) => this.post(each, "attachment") ?? []);
    return attached.sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id));
  }

  idOf(own: string): string {
    return `wp:${this.key}:${own}`;
  }

  /** The object is absent if the files name the person only by a number. A login is private, so the id is a hash of it. */
  author(named: Post["authors"][number]): { id: string; object?: JsonObject } {
    const { key, name, bio } = { bio: undefined, ...named, ...this.people.get(loginKey(named.key)) };
    const id = this.idOf(
      /^\d+$/.test(key) ? key : createHash("sha256").update(loginKey(key)).digest("hex").slice(0, 12),
    );
    if (!name) return { id };
    return {
      id,
      object: { id, name: withoutAddress(decodeHTML(name)), ...(bio && { bio: plainText(bio) }) },
    };
  }

  /** Nothing for a taxonomy that the format has no type for. The format has no parents, so a category's slug is its path. */
  taxonomy(named: Term): { type: string; id: string; object?: JsonObject } | undefined {
    const type = TAXONOMY_TYPES.get(named.taxonomy);
    if (!type) return undefined;
    const known = (key = ""): Term | undefined => this.terms.get(`${named.taxonomy} ${decodePercents(key)}`);
    const term = known(named.key) ?? named;
    const [id, name] = [this.idOf(decodePercents(term.key)), term.name || named.name];
    if (!name) return { type, id };
    const path: Term[] = [];
    for (
      let step: Term | undefined = term;
      step && !path.includes(step) && path.length < DEEPEST;
      step = known(step.parent)
    )
      path.unshift(step);
    const description = type === "tag" ? plainText(term.description ?? "") : "";
    const slug = path.map((step) => decodePercents(step.slug ?? step.key)).join("/");
    return {
      type,
      id,
      object: { type, id, name: decodeHTML(name), slug, ...(description && { description }) },
    };
  }

  /** A guest author of Co-Authors Plus is a post. */
  addGuest(post: Post): void {
    const [key, name] = [fieldOf(post, "cap-user_login"), fieldOf(post, "cap-display_name") || post.title];
    if (key && name) this.addPerson({ key, name, bio: fieldOf(post, "cap-description") });
  }

  /** Every author and taxonomy, for an upload that has no post to carry them. */
  objects(): { authors: JsonObject[]; taxonomies: JsonObject[] } {
    const people = [...new Map([...this.people.values()].map((person) => [person.key, person])).values()];
    const byNumber = ({ key }: { key: string }): boolean => /^\d+$/.test(key);
    return {
      authors: people.filter(byNumber).flatMap((person) => listOf(this.author(person))),
      taxonomies: [...this.terms.values()].filter(byNumber).flatMap((term) => listOf(this.taxonomy(term))),
    };
  }

  close(): void {
    this.store.close();
  }
}
