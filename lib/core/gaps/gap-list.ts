import { backgroundPicture } from "./kinds/background-picture";
import { card } from "./kinds/card";
import { deadLink } from "./kinds/dead-link";
import { embed } from "./kinds/embed";
import { extraGenre } from "./kinds/extra-genre";
import { flash } from "./kinds/flash";
import type { AnyGap } from "./kinds/gap-definition";
import { hiddenText } from "./kinds/hidden-text";
import { idleEmbed } from "./kinds/idle-embed";
import { inlineImage } from "./kinds/inline-image";
import { layoutTable } from "./kinds/layout-table";
import { leftover } from "./kinds/leftover";
import { markupAttribute } from "./kinds/markup-attribute";
import { markupElement } from "./kinds/markup-element";
import { neededAttribute } from "./kinds/needed-attribute";
import { ornament } from "./kinds/ornament";
import { player } from "./kinds/player";
import { shortcode } from "./kinds/shortcode";
import { systemTagContext } from "./kinds/system-tag-context";
import { table } from "./kinds/table";
import { tagSubtype } from "./kinds/tag-subtype";
import { textStyle } from "./kinds/text-style";
import { unknownField } from "./kinds/unknown-field";
import { unknownType } from "./kinds/unknown-type";

/** Every kind of gap. The first one to claim a piece of markup gets it, so list a narrow gap before a wide one. */
export const GAPS: readonly AnyGap[] = [
  unknownField,
  unknownType,
  ornament,
  hiddenText,
  card,
  player,
  idleEmbed,
  layoutTable,
  deadLink,
  backgroundPicture,
  textStyle,
  neededAttribute,
  leftover,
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
