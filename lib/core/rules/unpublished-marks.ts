import { asObject, asText, isJsonObject, type Json } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { childPointer } from "@/lib/core/format/pointer";
import { names } from "@/lib/core/html/elements";
import type { Survey } from "./survey";

export type Restriction = "draft" | "private" | "password" | "deleted";

/** One sign that the public could not read an article on the legacy site. */
export interface UnpublishedMark {
  restriction: Restriction;
  path: string;
  /** A field outside the format can be removed. Text can only be kept. */
  isField: boolean;
}

const byWord = (lists: Record<Restriction, string>): Map<string, Restriction> =>
  new Map(
    Object.entries(lists).flatMap(([restriction, words]) =>
      words.split(" ").map((word): [string, Restriction] => [word, restriction as Restriction]),
    ),
  );

/** The values of a status, and the names of switches. */
const WORDS = byWord({
  draft:
    "draft autodraft pending pendingreview review inreview needsreview submitted future scheduled embargo embargoed " +
    "unpublished notpublished offline inactive disabled rejected onhold rascunho borrador brouillon entwurf bozza",
  private:
    "private internal restricted confidential members membersonly paid tiers privado prive privat privato",
  password: "password protected passwordprotected haspassword protegido",
  deleted: "trash trashed deleted removed spam withdrawn retracted",
});
/** As the name of a switch, these mean something else: a review of a film, paid content, an internal link. */
const NOT_SWITCHES = names("review submitted future scheduled members paid tiers internal offline");
const STATUS =
  /^(?:(?:moderation|workflow|review|publish|publishing|publication|published|editorial)?(?:status|state)|visibility|access|privacy|estado|statut)$/;
const IS_PUBLIC = names("status published publish public visible online");
/** Groups in which exporters keep the article's own fields. Others, such as `comments`, have a status of their own. */
const GROUPS = names(
  "meta post node wp wordpress attributes properties fields sys workflow extra custom legacy flags settings publication publishing",
);
const TITLE =
  /^\s*(?:<[^<>]+>\s*)*(?:(Protected|Protegido|Protégé|Geschützt|Protetto|Beveiligd|保護中)|(Private|Privado|Privé|Privat|Privato|非公開)|DRAFT)(?:\s|&nbsp;)?[:：]|^\s*(?:\[draft\]|\[Draft\]|\[DRAFT\]|Auto Draft$)/;

const letters = (text: string): string => fold(text).replace(/[^a-z\d]/g, "");

/** Drupal writes `[{"value": false}]`. */
function bare(value: Json | undefined): Json | undefined {
  if (Array.isArray(value) && value.length === 1) return bare(value[0]);
  return isJsonObject(value) && value.value !== undefined ? bare(value.value) : value;
}

function restrictionOf(name: string, written: Json | undefined): Restriction | undefined {
  const key = letters(name).replace(/^(?:wp)?(?:post|article|entry|node|content|is)?(?=.)/, "");
  const value = bare(written);
  if (value === null || value === undefined || typeof value === "object") return undefined;
  const word = String(value).length > 40 ? "text" : letters(String(value));
  const [isOn, isOff] = [/^(?:true|1|yes|y|on|t)$/.test(word), /^(?:false|0|no|n|off|f)$/.test(word)];
  if (key === "password") return value === "" || isOff ? undefined : "password";
  if (/^(?:deleted|trashed)(?:at|on)$/.test(key))
    return /[1-9]/.test(word) && !word.startsWith("0001") ? "deleted" : undefined;
  if (isOff && IS_PUBLIC.has(key)) return key === "public" ? "private" : "draft";
  // Joomla counts: 1 is published, 0 is not, and -2 is in the bin.
  if (key === "state" && /^(?:0|-2)$/.test(String(value))) return isOff ? "draft" : "deleted";
  if (key === "moderationstate" && word === "archived") return "deleted";
  if (STATUS.test(key)) return WORDS.get(word);
  return isOn && !NOT_SWITCHES.has(key) ? WORDS.get(key) : undefined;
}

/** `opaque_data` is never judged, so a mark in it is not seen. */
export function unpublishedMarks({ document, unknownFields }: Survey): UnpublishedMark[] {
  const marks: UnpublishedMark[] = [];
  const add = (restriction: Restriction | undefined, path: string, isField: boolean): void => {
    if (restriction) marks.push({ restriction, path, isField });
  };
  for (const { name, value, path, part } of unknownFields) {
    if (part.kind !== "document" && part.kind !== "metadata" && part.kind !== "content") continue;
    add(restrictionOf(name, value), path, true);
    if (!isJsonObject(value) || !GROUPS.has(letters(name))) continue;
    for (const inner in value) add(restrictionOf(inner, value[inner]), childPointer(path, inner), true);
  }
  const { title, body } = asObject(document.content);
  const prefix = TITLE.exec(asText(title));
  if (prefix) add(prefix[1] ? "password" : prefix[2] ? "private" : "draft", "/content/title", false);
  if (Array.isArray(body) && /<form [^<>]*post-?pass/.test(asText(asObject(body[0]).html)))
    add("password", "/content/body/0/html", false);
  // Sanity keeps a draft under the article's id with this before it.
  if (asText(document.id).startsWith("drafts.")) add("draft", "/id", false);
  return marks;
}
