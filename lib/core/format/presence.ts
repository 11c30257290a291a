import type { Field, Shape } from "./fields";
import { isJsonObject, type Json, type JsonObject } from "./json";

/** Whether this is what exporters write into a field for which they have no value. */
export function isEmpty(value: Json | undefined): boolean {
  if (typeof value === "string") return value.trim() === "";
  if (typeof value !== "object" || value === null) return !value;
  return Object.values(value).every(isEmpty);
}

/** Whether the value counts as not being there at all. */
export function isAbsent(field: Field, value: Json | undefined): boolean {
  if (value === null || value === undefined) return true;
  if (field.list) return false;
  if (field.kind === "reference") return value === "";
  if (field.kind === "url") return typeof value === "string" && value.trim() === "";
  if (field.kind !== "part") return false;
  if (Array.isArray(value)) return value.length === 0;
  // These three parts are references too, and PHP fills an unused one with blanks.
  if (field.part !== "hero" && field.part !== "body-medium" && field.part !== "sub-article") return false;
  return value === "" || (isJsonObject(value) && isEmpty(value.id === "" ? { ...value, type: null } : value));
}

/** Whether one value, or one item of a list, has the JSON type that the field calls for. */
export function fits(field: Field, value: Json): boolean {
  switch (field.kind) {
    case "part":
      return isJsonObject(value);
    case "timestamp":
      return Number.isInteger(value);
    case "size":
      return Number.isSafeInteger(value);
    case "boolean":
      return typeof value === "boolean";
    case "constant":
    case "opaque":
      return true;
    default:
      return typeof value === "string";
  }
}

export function typeOf(part: JsonObject): string | null {
  return typeof part.type === "string" && part.type !== "" ? part.type : null;
}

/** A type that the format lacks, which is a gap. The two cases that the format forbids outright are errors. */
export function isForeignType(shape: Shape, type: string | null): boolean {
  if (type === null || shape.types.length === 0 || shape.types.includes(type)) return false;
  if (shape.kind === "hero" || shape.kind === "body-medium") return type !== "document";
  return shape.kind !== "sub-article";
}

/** Whether a part of this known type has a use for the field. */
export function appliesTo(field: Field, type: string): boolean {
  return (field.onlyOn ?? field.readOn)?.includes(type) ?? true;
}

export function isStub(document: JsonObject): boolean {
  const { content } = document;
  return content === undefined || content === null || (Array.isArray(content) && content.length === 0);
}
