import { hash } from "node:crypto";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import type { Marks } from "@/lib/core/model/types";
import { decodeHTML } from "entities/decode";

/** Enough to tell two texts apart. Reading further would only slow the ingest. */
const TEXT_LENGTH = 400;
const ADDRESS_FIELDS = ["url", "permalink", "link", "canonical_url", "canonical", "address"];
const ADDRESS = /^https?:\/\/(?:www\.)?([^/?#]+)([^#]*)/i;

/** Two exporters write the same words with other tags, entities, quotation marks and spaces. */
function lettersOf(html: string): string {
  const text = html.replace(/<[^<>]*>/g, "");
  return (text.includes("&") ? decodeHTML(text) : text).replace(/[^\p{L}\p{N}\p{M}]+/gu, "");
}

function textOf(content: JsonObject): string {
  let letters = "";
  for (const block of asList(content.body)) {
    letters += lettersOf(asText(asObject(block).html));
    if (letters.length >= TEXT_LENGTH) break;
  }
  return letters.slice(0, TEXT_LENGTH);
}

/** A stub has no text, so it is known by the objects that it carries. */
function objectsOf({ objects }: JsonObject): string {
  const defined = Object.values(asObject(objects)).flatMap(asList).map(asObject);
  return defined
    .map(({ type, id }) => JSON.stringify([type, id]))
    .sort()
    .join();
}

/** Only a whole address counts, because two sites can have the same path. */
function addressOf(opaque: JsonObject): string {
  const names = [...ADDRESS_FIELDS, ...Object.keys(opaque).filter((name) => /(url|link)$/i.test(name))];
  for (const name of names) {
    const [, host, path = ""] = ADDRESS.exec(asText(opaque[name])) ?? [];
    if (host) return host + (path.endsWith("/") ? path.slice(0, -1) : path);
  }
  return "";
}

const markOf = (text: string): string =>
  text && hash("sha1", text.normalize("NFC").toLowerCase(), "base64url").slice(0, 11);

/** Give it the document as uploaded, so that no fix changes which article it is. */
export function marksOf(upgraded: JsonObject): Marks {
  const content = asObject(upgraded.content);
  return {
    title: markOf(lettersOf(asText(content.title))),
    text: markOf(upgraded.content ? textOf(content) : objectsOf(upgraded)),
    address: markOf(addressOf(asObject(upgraded.opaque_data))),
  };
}

export const MARK_NAMES = ["address", "title", "text"] as const satisfies (keyof Marks)[];

export const sharedMarks = (a: Marks, b: Marks): (keyof Marks)[] =>
  MARK_NAMES.filter((name) => a[name] !== "" && a[name] === b[name]);
