/** What a target's ledger holds for one id. */
export interface Entry {
  /** Of the version that the target last confirmed. */
  digest: string | null;
  /** How many articles Galley's sends have made. A stub makes none. */
  copies: number;
  graflyId: string | null;
  /** Of a version that may have been sent, with an outcome that is not known. */
  sendingDigest: string | null;
}

export interface CarriedObject {
  key: string;
  /** As it goes out, in the target's spelling. */
  json: string;
  /** Of the signed JSON. */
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
  /** What it needs that was unconfirmed when it was read. */
  objects: CarriedObject[];
  /** The keys of its sub-articles that were not on the target when it was read. */
  awaits: string[];
  entry: Entry;
  /** A lead has said to send it although another version has arrived. */
  resendChanged: boolean;
  /** A lead has said to send it although nobody can tell whether it has arrived. */
  resendUnsure: boolean;
}

export type ProblemKind = "refused" | "held" | "unsure" | "changed";

export type Result =
  | { kind: "delivered"; objects: CarriedObject[] }
  /** It was found on the target, though Galley had not sent it. */
  | { kind: "found" }
  | { kind: ProblemKind; message: string };

export interface Ledger {
  /** In the signed order, which puts sub-articles first. */
  documents(): AsyncIterable<OutgoingDocument[]>;
  /** Resolves once the entry is durable. Writes take effect in the order of the calls. */
  write(outgoing: OutgoingDocument, entry: Entry, result?: Result): Promise<void>;
  /** What to look the article up by, unless nothing tells it from all others. */
  externalId(outgoing: OutgoingDocument): Promise<string | null>;
  /** The external ids of a few articles that the target has confirmed. */
  witnesses(): Promise<string[]>;
}
