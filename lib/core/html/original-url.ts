import { webUrl } from "./allowed-url";
import type { JsonObject } from "@/lib/core/format/json";
import { childPointer, valueAt } from "@/lib/core/format/pointer";

const FIELD = /\{([^{}]*)\}/g;
const KNOWN_FIELD = /^(id|legacy_id|opaque_data(\.[^.]+)+)$/;

/** Why a pattern cannot be used, in a sentence, or `null` if it can. An empty pattern means no link. */
export function patternFault(pattern: string): string | null {
  if (pattern === "") return null;
  const fields = [...pattern.matchAll(FIELD)].map(([, field = ""]) => field);
  const unknown = fields.find((field) => !KNOWN_FIELD.test(field));
  if (unknown !== undefined) return `{${unknown}} is not known. Use {legacy_id}, {id} or {opaque_data.NAME}.`;
  if (fields.length === 0) return "Put {legacy_id}, {id} or {opaque_data.NAME} where articles differ.";
  return /^(https?:\/\/|\{)/i.test(pattern) ? null : "Start with https://, or with a field that holds a URL.";
}

/**
 * The article's address on the legacy site, from a pattern such as `https://example.org/n/{legacy_id}`
 * or `{opaque_data.url}`. It is `null` if the document lacks a field or the result is not a web address.
 * With the site's address, the field may also hold a path from the root.
 */
export function originalUrl(
  pattern: string,
  document: JsonObject,
  site: string | null = null,
): string | null {
  let complete = true;
  const url = pattern.replace(FIELD, (_, field: string, offset: number) => {
    const value = valueAt(document, field.split(".").reduce<string>(childPointer, ""));
    const text = typeof value === "string" || typeof value === "number" ? String(value).toWellFormed() : "";
    if (text === "") complete = false;
    const before = pattern.slice(0, offset);
    if (before.includes("?")) return encodeURIComponent(text);
    // Opaque data often holds a whole URL or a path; an id is one step of a path, whatever it holds.
    if (!field.startsWith("opaque_data") && offset > 0)
      return encodeURIComponent(text).replaceAll("%2F", "/");
    if (offset === 0) return text;
    const path = text.replace(/^\/+/, "");
    return /^https?:\/\/[^/]+$/i.test(before) ? `/${path}` : path;
  });
  return complete ? (webUrl(url, url.startsWith("/") ? site : null)?.href ?? null) : null;
}
