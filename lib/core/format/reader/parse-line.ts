import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { LIMITS } from "@/lib/core/format/limits";

/** Longer lines are scanned first, since parsing megabytes of nothing but brackets takes gigabytes. */
const LONGEST = 512 * 1024;

/** The fast path: a line that is by itself one document. Anything else is left to the scanner. */
export function parseLine(line: string): JsonObject | undefined {
  if (line.length > LONGEST || !line.endsWith("}")) return undefined;
  try {
    const value: unknown = JSON.parse(line);
    return isJsonObject(value) && "id" in value && fitsDepth(value, LIMITS.jsonDepth) ? value : undefined;
  } catch {
    return undefined;
  }
}

function fitsDepth(value: Json[] | JsonObject, levels: number): boolean {
  if (levels === 0) return false;
  for (const child of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof child === "object" && child !== null && !fitsDepth(child, levels - 1)) return false;
  }
  return true;
}
