import type { TextPiece } from "@/lib/core/format/reader/decode-text";
import type { ReadItem, ReadRecord } from "@/lib/core/format/reader/types";

/** What a person has chosen to take from another system's export, beyond its published articles. */
export interface SourceChoices {
  postTypes: string[];
  customFields: string[];
}

export const NO_CHOICES: SourceChoices = { postTypes: [], customFields: [] };

export interface SourceOptions extends SourceChoices {
  /** For dates that have no zone of their own. */
  timeZone: string;
}

/** One kind of thing in an export that did not become part of an article. */
export interface LeftOut {
  /** In the plural: "Drafts", "Custom field “price”". */
  title: string;
  count: number;
  /** Set if a person can choose to take these. */
  choice?: { list: keyof SourceChoices; name: string };
}

/** What became of everything in an export. */
export interface SourceAccount {
  system: string;
  articles: number;
  leftOut: LeftOut[];
  /** Settings that the export suggests. There is no address if it holds several sites. */
  proposed: { siteAddress: string | null; originalUrlPattern: string };
}

/**
 * Turns another system's files into migration documents, and leaves their mess to the rules.
 * It gives its documents last, because the parts of an article may lie in several files.
 */
export interface Source {
  /** Reads a file that is not JSON, if its beginning shows that it is this system's. */
  readText(
    file: string,
    head: string,
    text: AsyncIterable<TextPiece[]>,
  ): AsyncGenerator<ReadItem[], void> | undefined;
  /** Takes a JSON record, if it is this system's. */
  take(record: ReadRecord): boolean;
  /** Returns no account if none of the files was this system's. */
  finish(): Generator<ReadItem, SourceAccount | undefined>;
  close(): void;
}
