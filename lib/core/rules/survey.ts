import type { Field, Shape } from "@/lib/core/format/fields";
import type { PartKind } from "@/lib/core/format/field-notes";
import type { Json, JsonObject } from "@/lib/core/format/json";
import type { Inventory } from "@/lib/core/html/inventory";

/** One JSON object of the document that the format describes: a block, a byline, a medium. */
export interface Part {
  kind: PartKind;
  shape: Shape;
  path: string;
  value: JsonObject;
  /** Its `type`, where that is text and not empty. */
  type: string | null;
  /** Its type is one that the format does not have. */
  foreign: boolean;
  parent: Part | null;
}

/** One value of a field of the format, or one item where the field is a list. */
export interface Entry<T extends Json = Json> {
  path: string;
  value: T;
  field: Field;
  part: Part;
}

export interface HtmlEntry extends Entry<string> {
  inventory: Inventory;
}

export interface UnknownField {
  path: string;
  /** The path with `*` for list positions. */
  pattern: string;
  name: string;
  value: Json;
  part: Part;
}

/**
 * A document sorted by kind of value, in one walk, so that no rule has to walk it again.
 * Absent values, the inside of `opaque_data`, a stub's metadata and whatever lies beneath a value
 * that is mistyped, ignored or misplaced are left out.
 */
export interface Survey {
  /** Upgraded, with its changes applied. */
  document: JsonObject;
  stub: boolean;
  /** In document order. */
  parts: Part[];
  /** Titles and running text. An infographic's free-form `html` is not among them. */
  html: HtmlEntry[];
  plain: Entry<string>[];
  payloads: Entry<string>[];
  /** The three lists above as one, in document order. */
  texts: Entry<string>[];
  /** The few texts that have a control character, half of a pair or U+FFFD. One search serves several rules. */
  oddTexts: Entry<string>[];
  urls: Entry<string>[];
  timestamps: Entry<number>[];
  sizes: Entry<number>[];
  /** The ids that point at something else. */
  references: Entry<string>[];
  /** `item` tells an item of a list from the list itself. */
  mistyped: (Entry & { item: boolean })[];
  /** Fields that hold content where the part's type ignores them. */
  ignored: Entry[];
  /** Fields that hold content, and belong only to other types. */
  misplaced: Entry[];
  /** Not `null`. Includes those of foreign parts. */
  unknownFields: UnknownField[];
  /** Bits over `FORMAT_FIELDS`, in hexadecimal. */
  coverage: string;
}
