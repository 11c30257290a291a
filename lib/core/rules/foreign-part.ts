import type { Part } from "./survey";

/** A part of an unknown type is one gap, and what it holds counts only once that is mapped. */
export const isInForeignPart = (part: Part | null): boolean =>
  part !== null && (part.foreign || isInForeignPart(part.parent));
