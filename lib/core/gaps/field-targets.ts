import { FORMAT_FIELDS, type Field } from "@/lib/core/format/fields";
import { parentOf } from "./settlement";

const FIXED_KINDS = ["type", "constant", "opaque"];
const CONTAINERS = ["content", "metadata", "objects"];
const ARTICLE_PARTS = ["", "/content", "/metadata"];

/** Whether a field outside the format belongs to the article itself rather than to an item of a list. */
export const isArticleField = (pattern: string): boolean => !parentOf(pattern).includes("*");

/** The fields of the format that the one with this pattern can move to: its siblings, or any of the article's own. */
export function fieldTargets(pattern: string): Field[] {
  const parents = isArticleField(pattern) ? [parentOf(pattern), ...ARTICLE_PARTS] : [parentOf(pattern)];
  return FORMAT_FIELDS.filter(
    (field) =>
      parents.includes(parentOf(field.pattern)) &&
      field.pattern !== "/id" &&
      !FIXED_KINDS.includes(field.kind) &&
      !CONTAINERS.includes(field.part ?? "") &&
      (field.name !== "id" || field.kind === "reference"),
  );
}
