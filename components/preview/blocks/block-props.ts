import type { ComponentType } from "react";
import type { Json, JsonObject } from "@/lib/core/format/json";

export interface BlockProps {
  block: JsonObject;
  path: string;
  /** Draws a list of blocks, for a block that holds others. */
  body: ComponentType<{ blocks: Json | undefined }>;
}
