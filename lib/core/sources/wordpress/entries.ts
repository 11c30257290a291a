import type { FileLine } from "@/lib/core/format/reader/types";

// What the two forms of a WordPress export have in common. They have no field for an e-mail or IP address.

export interface Person {
  /** The login in an export file, and the number in the REST API. */
  key: string;
  name: string;
  bio?: string;
}

export interface Term {
  /** `category`, `post_tag` or a plug-in's own. */
  taxonomy: string;
  /** The slug in an export file, and the number in the REST API. */
  key: string;
  /** Absent where a post names the term only by its number. */
  name?: string;
  slug?: string;
  parent?: string;
  description?: string;
}

/** A post, page, attachment or reusable block. WordPress keeps them all in one table. */
export interface Post extends FileLine {
  /** The site's address. */
  site: string;
  id: string;
  type: string;
  status: string;
  hasPassword: boolean;
  title: string;
  content: string;
  /** Whether WordPress has already made the content's paragraphs. */
  rendered: boolean;
  excerpt: string;
  link: string;
  /** Each as `[in GMT, in the site's zone]`. */
  published: [string, string];
  modified: [string, string];
  authors: (Pick<Person, "key"> & Partial<Person>)[];
  terms: Term[];
  fields: [name: string, value: string][];
  featuredId: string;
  parentId: string;
  order: number;
  /** For an attachment. */
  url: string;
  comments: number;
}

export interface Entries {
  post(post: Post): void;
  person(site: string, person: Person): void;
  term(site: string, term: Term): void;
  /** Something that Galley has no use for, in the plural. */
  other(title: string): void;
}

export const fieldOf = ({ fields }: Post, name: string): string =>
  fields.find(([each]) => each === name)?.[1] ?? "";

/** The same for `http` and `https`, with and without `www`, so that ids outlive such a change. */
export const siteKey = (address: string): string =>
  address
    .toLowerCase()
    .replace(/^https?:\/\/(?:www\.)?/, "")
    .replace(/\/+$/, "");

/** WordPress writes 0 for "none". */
export const idOrNone = (id: string): string => (id.trim() === "0" ? "" : id.trim());
