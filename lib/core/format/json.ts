export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Uploaded documents may hold anything anywhere; these read a value as what it ought to be. */
export const asObject = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});
export const asList = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
export const asText = (value: Json | undefined): string => (typeof value === "string" ? value : "");

/** Assigns without letting a field called `__proto__` become the prototype. */
export function setField(object: JsonObject, name: string, value: Json): void {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

/** A copy with one field set or, for `undefined`, left out. */
export function withField(object: JsonObject, name: string, value: Json | undefined): JsonObject {
  const copy: JsonObject = {};
  for (const other in object) {
    const kept = other === name ? value : object[other];
    if (kept !== undefined) setField(copy, other, kept);
  }
  if (value !== undefined) setField(copy, name, value);
  return copy;
}

/** The object that the text holds, or `null` if it holds anything else. */
export function parseJsonObject(text: string): JsonObject | null {
  try {
    const value: unknown = JSON.parse(text);
    return isJsonObject(value) ? value : null;
  } catch {
    return null;
  }
}
