import { decodeHTML } from "entities/decode";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { groupOfKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { addressNames, decodeAddress, fieldName, idName } from "./names";

export type PassageKind = "title" | "text" | "byline" | "taxonomy" | "caption" | "file";

/** A phrase must lie within one passage. */
export interface Passage {
  kind: PassageKind;
  text: string;
}

/** All that a document is found by. */
export interface SearchText {
  passages: Passage[];
  names: string[];
}

const INLINE_TAG = /<\/?(?:a|b|i|u|em|strong|span)(?: [\w-]+="[^"<>]*")*>/g;
const SOURCE = /\ssrc\s*=\s*(?:"([^"]{1,2000})"|'([^']{1,2000})')/gi;
const DEEPEST_FIELD = 6;
const LONGEST_FIELD = 300;

function add(to: SearchText, kind: PassageKind, text: Json | undefined): void {
  if (text && typeof text === "string") to.passages.push({ kind, text });
}

function addFile(to: SearchText, address: string): void {
  if (address === "" || address.startsWith("data:")) return;
  const end = address.search(/[?#]/);
  const path = end < 0 ? address : address.slice(0, end);
  add(to, "file", decodeAddress(path.slice(path.lastIndexOf("/") + 1)));
  to.names.push(...addressNames(address));
}

/** Most text has only the plainest tags, and needs no parser. */
function addHtml(to: SearchText, kind: PassageKind, value: Json | undefined): void {
  const html = asText(value);
  const bare = html.includes("<") ? html.replace(INLINE_TAG, "") : html;
  if (!bare.includes("<")) return add(to, kind, bare.includes("&") ? decodeHTML(bare) : bare);
  add(to, kind, plainText(html));
  for (const [, double, single] of html.matchAll(SOURCE)) addFile(to, decodeHTML(double ?? single ?? ""));
}

/** The old page's address may be under any name, or be made from any fields. */
function addOpaque(to: SearchText, field: string, value: Json | undefined, depth: number): void {
  if (typeof value === "string" || typeof value === "number") {
    const text = String(value);
    if (text.length <= LONGEST_FIELD) to.names.push(fieldName(field, text));
    to.names.push(...addressNames(text));
  } else if (depth < DEEPEST_FIELD && (isJsonObject(value) || Array.isArray(value))) {
    for (const [name, inner] of Object.entries(value)) addOpaque(to, `${field}.${name}`, inner, depth + 1);
  }
}

export function objectText(key: string, object: JsonObject): SearchText {
  const text: SearchText = { passages: [], names: [] };
  const group = groupOfKey(key);
  if (group !== "media") {
    add(text, group === "authors" ? "byline" : "taxonomy", object.name);
    return text;
  }
  for (const html of [object.title, object.lead, object.description]) addHtml(text, "caption", html);
  for (const name of asList(object.author_names)) add(text, "caption", name);
  addFile(text, asText(object.url));
  return text;
}

/** Give it the fixed document, and the texts of the objects that are sent with it. */
export function searchText(document: JsonObject, objects: readonly SearchText[]): SearchText {
  const text: SearchText = { passages: [], names: [] };
  const content = asObject(document.content);
  addHtml(text, "title", content.title);
  addHtml(text, "text", content.alternate_title);
  addHtml(text, "text", content.description);
  for (const block of asList(content.body).map(asObject)) {
    addHtml(text, "text", block.html);
    for (const name of asList(block.author_names)) add(text, "text", name);
  }
  for (const id of [document.id, document.legacy_id]) {
    if (id) text.names.push(idName(String(id)), ...addressNames(String(id)));
  }
  addOpaque(text, "opaque_data", document.opaque_data, 0);
  for (const { passages, names } of objects) {
    for (const passage of passages) text.passages.push(passage);
    for (const name of names) text.names.push(name);
  }
  return text;
}
