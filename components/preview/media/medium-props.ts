import type { CSSProperties } from "react";
import type { JsonObject } from "@/lib/core/format/json";

export interface Size {
  width?: number;
  height?: number;
}

export interface MediumProps {
  medium: JsonObject;
  /** Of the reference to it. */
  path: string;
  /** Of its box, where the article gives one. */
  size: Size;
}

/** A box keeps its proportions when the column is narrower than it is. */
export function boxStyle({ width, height }: Size): CSSProperties {
  return width && height ? { aspectRatio: `${width} / ${height}` } : { height };
}
