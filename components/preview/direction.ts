import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { shown } from "./read-model";

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/**
 * Uses the direction of most of the opening letters. The first letter alone would be wrong for an Arabic
 * title that starts with "BBC".
 */
export function directionOf(document: JsonObject): "ltr" | "rtl" {
  const { title, description, body } = asObject(document.content);
  const opening = [
    title,
    description,
    ...asList(body)
      .slice(0, 3)
      .map((block) => asObject(block).html),
  ];
  const letters = opening.flatMap((html) => plainText(shown(html).slice(0, 2000)).match(/\p{L}/gu) ?? []);
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 2 > letters.length ? "rtl" : "ltr";
}
