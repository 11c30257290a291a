import { z } from "zod";

/** The kinds of JSON object that a document is made of. A `term` is a reference to a taxonomy. */
export type PartKind =
  | "document"
  | "content"
  | "hero"
  | "block"
  | "sub-article"
  | "body-medium"
  | "metadata"
  | "byline"
  | "related"
  | "term"
  | "objects"
  | "author"
  | "social"
  | "medium"
  | "taxonomy";

/** `title` and `text` are HTML, each with its own list of tags in the target profile; `payload` is free-form HTML. */
export type ValueKind =
  | "title"
  | "text"
  | "payload"
  | "plain"
  | "url"
  | "id"
  | "reference"
  | "type"
  | "constant"
  | "timestamp"
  | "size"
  | "boolean"
  | "opaque"
  | "part";

/** What the format says of a field beyond its JSON type. */
export interface FieldNote {
  /** For messages: "alternate title". */
  label: string;
  /** Of the value or, for a list, of its items. */
  kind: ValueKind;
  part?: PartKind;
  /** The field belongs only to these types of its part; on others it is a mistake. */
  onlyOn?: readonly string[];
  /** The field is read on these types of its part, and ignored on the others. */
  readOn?: readonly string[];
}

export const fieldNotes = z.registry<FieldNote>();
