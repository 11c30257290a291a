import type { CSSProperties } from "react";
import type { JsonObject } from "@/lib/core/format/json";

export interface Size {
  width?: number;
  height?: number;
}

export interface MediumProps {
  medium: JsonObject;
  /** The path of the reference to the medium. */
  path: string;
  /** The size of the medium's box, if the article gives one. */
  size: Size;
}

/** A box keeps its proportions when the column is narrower than it is. */
export function boxStyle({ width, height }: Size): CSSProperties {
  return width && height ? { aspectRatio: `${width} / ${height}` } : { height };
}
