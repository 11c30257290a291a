import { asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";

const TEXT_FIELDS = { title: "title", alternate_title: "alternate title", description: "description" };
const SHOWN_LENGTH = 200;

const tidy = (text: string): string => text.normalize("NFC").replace(/\s+/g, " ").trim();
const quote = (value: Json): string => `“${String(value).slice(0, SHOWN_LENGTH)}”`;

/** Whether a target gives these fields as HTML or as plain text is not documented, so either will do. */
function sameText(sent: string, received: string): boolean {
  if (sent === received) return true;
  const words = tidy(plainText(sent));
  return words === tidy(received) || words === tidy(plainText(received));
}

const documentOf = (body: string): JsonObject => asObject(JSON.parse(body) as Json);

export const titleOf = (body: string): string => asText(asObject(documentOf(body).content).title);

export const isHidden = (body: string): boolean => documentOf(body).hidden === true;

/** `title` is HTML, as in a document. */
export const hasTitle = (article: JsonObject, title: string): boolean =>
  sameText(title, String(article.title ?? ""));

/** The fields of an article on the target that can be compared with what was sent. */
export function comparableFields(article: JsonObject): string[] {
  return [...Object.keys(TEXT_FIELDS), "legacy_id", "hidden"].filter((field) => article[field] !== undefined);
}

/** How an article that was read back differs from the document that was sent, in sentences. */
export function differences(body: string, article: JsonObject): string[] {
  const document = documentOf(body);
  const content = asObject(document.content);
  const found: string[] = [];
  const differ = (name: string, sent: Json, received: Json): void => {
    found.push(`Its ${name} is ${quote(received)}, not ${quote(sent)}.`);
  };

  for (const [field, name] of Object.entries(TEXT_FIELDS)) {
    const [sent, received] = [content[field], article[field]];
    if (typeof sent !== "string" || received === undefined) continue;
    const text = String(received ?? "");
    if (!sameText(sent, text)) differ(name, plainText(sent), text);
  }
  const { legacy_id: legacyId, hidden } = document;
  if (
    typeof legacyId === "string" &&
    article.legacy_id !== undefined &&
    String(article.legacy_id) !== legacyId
  ) {
    differ("legacy id", legacyId, article.legacy_id ?? "");
  }
  if (typeof article.hidden === "boolean" && article.hidden !== (hidden === true)) {
    found.push(article.hidden ? "It is hidden, and should not be." : "It should be hidden, and is not.");
  }
  return found;
}
