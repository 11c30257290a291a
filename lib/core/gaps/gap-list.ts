import { embed } from "./kinds/embed";
import { extraGenre } from "./kinds/extra-genre";
import { flash } from "./kinds/flash";
import type { AnyGap } from "./kinds/gap-definition";
import { inlineImage } from "./kinds/inline-image";
import { markupAttribute } from "./kinds/markup-attribute";
import { markupElement } from "./kinds/markup-element";
import { shortcode } from "./kinds/shortcode";
import { systemTagContext } from "./kinds/system-tag-context";
import { table } from "./kinds/table";
import { tagSubtype } from "./kinds/tag-subtype";
import { unknownField } from "./kinds/unknown-field";
import { unknownType } from "./kinds/unknown-type";

/** Every kind of gap. The first one to claim a piece of markup gets it, so list a narrow gap before a wide one. */
export const GAPS: readonly AnyGap[] = [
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
];
