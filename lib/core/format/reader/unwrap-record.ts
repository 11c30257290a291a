import { isJsonObject, parseJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { fieldText } from "@/lib/core/format/json-text";
import { LIMITS } from "@/lib/core/format/limits";
import { DOCUMENT_KIND } from "@/lib/core/format/vocabulary";
import { scanJson } from "./scan-json";
import { excerpt } from "./wording";

interface Unwrapped {
  text: string;
  value: Json;
  /** What was done, for a note. */
  what: string;
}

/** What Elasticsearch, CouchDB and GraphQL say about a record, rather than about its article. */
const BOOKKEEPING =
  /^(?:_(?:id|index|type|score|version|routing|seq_no|primary_term|rev|_typename)|id|key|value|sort|found|cursor)$/;

const isDocument = (value: Json | undefined): boolean =>
  isJsonObject(value) && (value.document === DOCUMENT_KIND || isJsonObject(value.content));

function wrapperKey(record: JsonObject): string | undefined {
  if (record.content !== undefined || record.objects !== undefined || record.document === DOCUMENT_KIND)
    return undefined;
  if (isJsonObject(record._source)) return "_source";
  const keys = Object.keys(record).filter(
    (key) => key !== "opaque_data" && key !== "metadata" && isDocument(record[key]),
  );
  return keys.length === 1 ? keys[0] : undefined;
}

/** The line before each document in a file for Elasticsearch's bulk API. */
export function isBulkAction(value: Json): boolean {
  if (!isJsonObject(value) || value.id !== undefined) return false;
  const action = value.index ?? value.create;
  return (
    isJsonObject(action) &&
    Object.keys(value).length === 1 &&
    Object.keys(action).every((key) => key.startsWith("_"))
  );
}

/** The document inside a record that only wraps one, or that was encoded as JSON twice. */
export function unwrapRecord(text: string, value: Json): Unwrapped | undefined {
  if (typeof value === "string") {
    const inner =
      scanJson(value, 0, LIMITS.documentBytes).outcome === "whole" ? parseJsonObject(value) : null;
    if (inner?.id === undefined || !value.isWellFormed()) return undefined;
    return {
      text: value.trim(),
      value: inner,
      what: "Documents that were encoded as JSON twice were decoded",
    };
  }
  const key = isJsonObject(value) ? wrapperKey(value) : undefined;
  if (!isJsonObject(value) || key === undefined) return undefined;
  const inner = value[key] as JsonObject;
  // The wrapper's other fields join the document, so that none is lost. One may say that it is a draft.
  const carried = Object.keys(value).filter((name) => name !== key && !BOOKKEEPING.test(name));
  if (carried.length > 50) return undefined;
  const members = carried.map((name) => `${JSON.stringify(name)}:${fieldText(text, name)}`);
  const id = fieldText(text, "id") ?? fieldText(text, "_id");
  if (inner.id === undefined && id) members.unshift(`"id":${id}`);
  const own = (fieldText(text, key) ?? "{}").slice(1, -1);
  const joined = `{${[...members, own].filter((member) => member.trim()).join(",")}}`;
  const what = `Documents were taken out of their wrapper, “${excerpt(key, 40)}”`;
  return { text: joined, value: JSON.parse(joined) as Json, what };
}
