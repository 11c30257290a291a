import type { Json, JsonObject } from "@/lib/core/format/json";
import type { Resolution } from "./resolutions";

export type Level = "error" | "warning" | "gap" | "note";

/**
 * One recorded change, laid over the source. It names an operation rather than its result,
 * so that changes to one value compose and any of them can be undone alone.
 */
export interface Change {
  /** Into the upgraded document. Changes never move things: a removed list item leaves `null` behind. */
  pointer: string;
  /** `set`, `remove`, `append`, or a named repair such as `encode-url`. */
  op: string;
  value?: Json;
}

export interface FixOffer {
  /** Stable within a cause, so that one choice can be applied to all its findings. */
  kind: string;
  label: string;
  /** There is one possible meaning, and the result is plausible. */
  safe: boolean;
  /** Not safe, but part of Galley's advice. Never a guess, and never the removal of a dead reference. */
  recommended?: boolean;
  /** What a person must supply. The answer becomes the `value` of each change that has none. */
  asks?: "site-address" | "id" | "text";
  /** For an id: the kinds of thing that it may name, as their keys begin: `author`, `media.image`, `article`. */
  among?: string[];
  /** For an id: what a new address would make, if one can be given in its place. */
  address?: "picture" | "link";
  changes: Change[];
  before: string;
  /** Absent until what is asked for has been supplied. */
  after?: string;
  /** The document that the changes belong to, where that is not the finding's `ownerId` or own document. */
  ownerId?: number;
}

export interface Finding {
  rule: string;
  level: Level;
  /** What findings are grouped by: the rule's id, or `RULE:KEY`. At most 300 storable characters. */
  cause: string;
  /** The same for every finding of the cause: "iframe from youtube.com". */
  causeTitle: string;
  /** Into the document as uploaded. */
  pointer: string;
  /** The same value in the upgraded document, which the preview draws. */
  path: string;
  message: string;
  /** A short excerpt of the value at fault. */
  sample?: string;
  /** For the output audit: how many words, links or other things differ. */
  count?: number;
  /** Best first. */
  fixes?: FixOffer[];
  /** Set when the fault lies in a shared object that another document defines; the fixes change that one. */
  ownerId?: number;
}

export type { Resolution };

export interface TargetProfile {
  maxGenres: number;
  tagTypes: string[];
  /** Empty until a catalogue has been read from a target. */
  systemTagContexts: string[];
  /** Those are ids, which are sent. These are the names to show for them. */
  namedContexts?: { id: string; name: string }[];
  titleTags: string[];
  textTags: string[];
  attributes: string[];
}

/** Everything besides the documents themselves that a check depends on. */
export interface Policy {
  profile: TargetProfile;
  /** By rule id. Rules whose level is `error` cannot be changed. */
  levels: Record<string, Exclude<Level, "error"> | "muted">;
  /** By cause. */
  resolutions: Record<string, Resolution>;
  /** By batch and then by cause: where one batch settles a gap in its own way. See `policyFor`. */
  batchResolutions: Record<string, Record<string, Resolution>>;
  /** The passages that many articles repeat: from each one's hash to a word in it, which is quick to look for. */
  repeatedPassages: Record<string, string>;
  /** Short spans of time, in UNIX seconds, in which so many articles are dated that an export must have dated them. */
  exportTimes: [from: number, to: number][];
  /** From the key of a merged duplicate to the id that replaces it. */
  merges: Record<string, string>;
  /** The legacy site's address, against which relative URLs are resolved. */
  siteAddress: string | null;
  /** The legacy site's time zone, in which a date without one is read. */
  timeZone: string;
  /** Gives each article's page on the legacy site, or is empty. See `originalUrl`. */
  originalUrlPattern: string;
}

export interface Reference {
  /** One key, or one per media type where the format gives the reference no type. */
  keys: string[];
  role:
    | "hero"
    | "body-medium"
    | "sub-article"
    | "byline"
    | "taxonomy"
    | "related-article"
    | "related-medium"
    | "photo"
    | "thumbnail"
    | "gallery-image"
    | "credit"
    | "system-tag";
  path: string;
}

/** An object as one document defines it. Plain data, because the server stores it. */
export interface Definition {
  key: string;
  path: string;
  /** Its name or title as plain text. */
  label: string;
  /** As it will be sent. */
  json: string;
  /** As uploaded and upgraded, where that differs from `json`. */
  sourceJson: string | null;
  /** Keys under which a near-duplicate would be found. Authors and taxonomies only. */
  nameKey: string | null;
  slugKey: string | null;
  references: Reference[];
  /** The errors and gaps within it, which reach every article that uses it. */
  faults: Finding[];
}

/** The definition that won, and the document that gave it. */
export interface SharedObject extends Definition {
  documentId: number;
  /** Why its URL failed the media check. */
  deadReason: string | null;
}

/** Short hashes by which an article is known again under another id. One is empty if the article lacks that part. */
export interface Marks {
  title: string;
  text: string;
  /** Of its page on the legacy site, where `opaque_data` has it. */
  address: string;
}

/** What can be known of a document without looking at any other. */
export interface Analysis {
  kind: "article" | "stub";
  id: string;
  key: string;
  legacyId: string | null;
  marks: Marks;
  /** Plain text. */
  title: string;
  /** UNIX seconds, where the value is a usable date. */
  published: number | null;
  /** The same, unless the creation time shows that a newsroom set it and not an export. */
  stamp: number | null;
  /** Equal for the same record however it was indented or encoded. Fixes do not affect it. */
  sourceDigest: string;
  /** The outgoing document without `objects`, on one line, with `opaque_data` as it came. */
  body: string;
  /** The hero and block types that it uses, sorted, such as `hero:video` and `block:quote`. */
  layout: string[];
  /** The format's fields that it fills, as bits over `FORMAT_FIELDS`, in hexadecimal. */
  coverage: string;
  /** From `content` and `metadata`. Those within objects are on their definitions. */
  references: Reference[];
  definitions: Definition[];
  findings: Finding[];
  /** Its `accept` changes, if it has any. */
  accepted?: Change[];
  /** From paths to pointers, where a dialect upgrade or a resolution moved something. */
  moves?: Record<string, string>;
}

/** A record that is not a JSON object with an id. */
export interface Unreadable {
  kind: "unreadable";
  findings: Finding[];
}

/** The forms of one document that the preview draws. */
export interface Stages {
  /** As uploaded, in the current dialect. */
  upgraded: JsonObject;
  /** With its changes applied and every position kept. */
  fixed: JsonObject;
}

/**
 * How a document stands among those that share its id: it holds the id, a later batch replaced it,
 * it repeats an earlier record of its batch exactly, it differs from one (`duplicate`),
 * or it must not replace what another batch has under the id (`conflict`).
 */
export type Standing = "current" | "superseded" | "repeat" | "duplicate" | "conflict";

/** By topic: what a later step has learnt about a document from outside it. */
export type Facts = Record<string, Json>;

export interface Identity {
  /** Grows in the order of reading. */
  documentId: number;
  standing: Standing;
  /** For a repeat, duplicate or conflict: where the other record is, in words. */
  rival: string | null;
  facts?: Facts;
  /** It is a conflict because it is a stub, and its rival is an article. */
  overArticle?: boolean;
  /** The record under another id that holds the same article, and what the two have in common. */
  twin?: { documentId: number; id: string; where: string; alike: (keyof Marks)[] };
  /** The id of a different article that had its legacy id first. */
  sharesLegacyIdWith?: string;
  /** Edits of other revisions that could not follow their text here, and that nobody has seen yet. */
  strandedEdits?: { path: string | null; actorName: string }[];
}

export interface KnownArticle {
  stub: boolean;
  /** The keys of its sub-articles. */
  embeds: string[];
}

/** The rest of the set. The server notes each look-up, and checks the document again when an answer changes. */
export interface SetLookup {
  object(key: string): SharedObject | undefined;
  /** The first object with this `nameKey` or `slugKey`. */
  namesake(key: string): SharedObject | undefined;
  article(key: string): KnownArticle | undefined;
}

export interface CheckResult {
  /** All of them, at the levels that the policy sets. A settled gap stays listed. */
  findings: Finding[];
  /** Every object that must arrive with or before the document: those it defines, and all that it reaches. */
  needs: SharedObject[];
}
