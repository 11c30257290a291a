/** What a target's ledger holds for one id. */
export interface LedgerEntry {
  /** The digest of the version that the target last confirmed. */
  digest: string | null;
  /** How many articles Galley's sends have made. A stub makes none. */
  copies: number;
  graflyId: string | null;
  /** The digest of a version that may have been sent, while the outcome is not known. */
  sendingDigest: string | null;
}

export interface CarriedObject {
  key: string;
  /** The JSON that is sent, in the target's spelling. */
  json: string;
  /** The digest of the JSON as it was signed. */
  digest: string;
}

/** A signed document that the target has not confirmed. */
export interface OutgoingDocument {
  position: number;
  documentId: number;
  key: string;
  stub: boolean;
  digest: string;
  body: string;
  /** The objects that it needs and that the target had not confirmed when it was read. */
  objects: CarriedObject[];
  /** The keys of its sub-articles that were not on the target when it was read. */
  awaits: string[];
  entry: LedgerEntry;
  /** Why it must not be sent, if that was known when it was read. */
  withheld?: string;
  /** A lead has said to send it although another version has arrived. */
  resendChanged: boolean;
  /** A lead has said to send it although nobody can tell whether it has arrived. */
  resendUnsure: boolean;
}

export type ProblemKind = "refused" | "held" | "unsure" | "changed" | "withheld";

export type Outcome =
  | { kind: "delivered"; objects: CarriedObject[] }
  /** It was found on the target, though Galley had not sent it. */
  | { kind: "found" }
  | { kind: ProblemKind; message: string };

/** An article that the target has confirmed, with all that is needed to find it there. */
export interface ConfirmedArticle extends Pick<LedgerEntry, "copies" | "graflyId"> {
  /** The signed document. */
  body: string;
  /** `null` where the article has nothing of its own to be looked up by. */
  externalId: string | null;
}

export interface Ledger {
  /**
   * The documents to send, a page at a time. They come in the signed order, which puts sub-articles first.
   */
  documents(): AsyncIterable<OutgoingDocument[]>;
  /** Resolves once the entry is durable. Writes take effect in the order of the calls. */
  write(outgoing: OutgoingDocument, entry: LedgerEntry, outcome?: Outcome): Promise<void>;
  /** Asked just before each send: why the document must not be sent after all. */
  whyWithheld?(outgoing: OutgoingDocument): Promise<string | undefined>;
  /** The value by which to look the article up, or `null` if no value identifies this article alone. */
  externalId(outgoing: OutgoingDocument): Promise<string | null>;
  /** A few articles that the target has confirmed. */
  confirmedArticles(): Promise<ConfirmedArticle[]>;
  /** Another signed version of the document, or `null` if it is no longer stored. */
  bodyOf(outgoing: OutgoingDocument, digest: string): Promise<string | null>;
  /** Notes that a send was given up as lost. If it was only slow, the article will exist twice. */
  noteDoubt(outgoing: OutgoingDocument): Promise<void>;
}
