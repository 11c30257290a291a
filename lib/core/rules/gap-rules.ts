import { embed } from "./gaps/embed";
import { extraGenre } from "./gaps/extra-genre";
import { failedMapping } from "./gaps/failed-mapping";
import { flash } from "./gaps/flash";
import { heldArticle } from "./gaps/held-article";
import { inlineImage } from "./gaps/inline-image";
import { markupAttribute } from "./gaps/markup-attribute";
import { markupElement } from "./gaps/markup-element";
import { shortcode } from "./gaps/shortcode";
import { systemTagContext } from "./gaps/system-tag-context";
import { table } from "./gaps/table";
import { tagSubtype } from "./gaps/tag-subtype";
import { unknownField } from "./gaps/unknown-field";
import { unknownType } from "./gaps/unknown-type";
import type { Rule } from "./rule";

/** The gaps, and the two errors that settling them can give. */
export const GAP_RULES: Rule[] = [
  unknownField,
  unknownType,
  inlineImage,
  table,
  embed,
  flash,
  markupElement,
  markupAttribute,
  shortcode,
  extraGenre,
  tagSubtype,
  systemTagContext,
  heldArticle,
  failedMapping,
];
