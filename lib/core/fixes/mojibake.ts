import { decodeHTMLStrict } from "entities/decode";
import { HIGH_BYTES } from "@/lib/core/format/windows-1252";
import { editText, untilSettled, type TextEdit } from "./edit-text";

const NEXT = `[\\x80-\\xbf${HIGH_BYTES}]`;

/** Characters that would be one UTF-8 sequence as bytes, and two such sequences that often lose their last byte. */
const SEQUENCE = new RegExp(
  `[\\xc2-\\xdf]${NEXT}|[\\xe0-\\xef]${NEXT}{2}|[\\xf0-\\xf4]${NEXT}{3}|â€[\\ufffd?]?|Ã (?:s\\b| )?`,
  "g",
);
const ESCAPED_LEAD = /&(?:Atilde|[Aa]circ|#19[45]|#226);/;
const SUSPECT = new RegExp(`[\\xc2-\\xf4]${NEXT}|Ã `);

/** What really follows an accented letter: punctuation, as in « café », and the š and ž of Czech. */
const FOLLOWS_ACCENTS = /^[\xa0\xad«»‹›‘’“”…–—•·°®©™¹²³†¿¡§šžŠŽ]+$/;
/** The few of those that follow a word in capitals, such as “IRMÃ”. */
const ENDS_CAPITALS = /^[\xa0»›’“”…–—®™]$/;
const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const isLower = (character = ""): boolean => /\p{Ll}/u.test(character);
const isUpper = (character = ""): boolean => /\p{Lu}/u.test(character);

function decode(sequence: string): string | null {
  if (sequence.startsWith("Ã ")) return sequence.endsWith("s") ? "às" : "à ";
  if (/^â€[\ufffd?]?$/.test(sequence)) return "”";
  const bytes = Array.from(sequence, (c) => (c > "\xff" ? 0x80 + HIGH_BYTES.indexOf(c) : c.charCodeAt(0)));
  try {
    return UTF8.decode(Uint8Array.from(bytes));
  } catch {
    return null;
  }
}

/** Whether no language would write these characters on purpose. */
function isCertain(source: string, { start, end, text }: TextEdit): boolean {
  const [lead = "", before, after] = [source[start], source[start - 1], source[end]];
  const rest = source.slice(start + 1, end);
  if (rest.startsWith(" ")) return isLower(before);
  if (lead === "Â") return rest >= "\xa0" && rest <= "\xbf";
  if (lead === "Ã") {
    if (!ENDS_CAPITALS.test(rest)) return true;
    if (!isUpper(before)) return !/[“«‘"]/.test(before ?? "") || isLower(after) || isUpper(after);
    return isUpper(text) ? isUpper(after) && rest !== "…" : isLower(after) && /[»®]/.test(rest);
  }
  if (lead === "â" && /^[€‚„†‡ˆ‰]/.test(rest)) return true;
  if (rest.length > 1) return !FOLLOWS_ACCENTS.test(rest);
  if (!"ÄÅÆÈËÌ".includes(lead)) return false;
  return isLower(before) || (isLower(after) && !/[\xa0\xad’šž–—…]/.test(rest));
}

function findSequences(source: string): TextEdit[] {
  const found: TextEdit[] = [];
  for (const { 0: sequence, index: start } of source.matchAll(SEQUENCE)) {
    const text = decode(sequence);
    if (text !== null) found.push({ start, end: start + sequence.length, text });
  }
  // Greek, Cyrillic and the like come as unbroken runs.
  const inRun = (edit: TextEdit, index: number): boolean =>
    found[index - 1]?.end === edit.start || found[index + 1]?.start === edit.end;
  const certain = found.filter(
    (edit, index) => isCertain(source, edit) || (inRun(edit, index) && edit.text > "\u036f"),
  );
  if (certain.length === 0) return certain;
  // If the text has no correct accent at all, all of it was misread, so doubtful sequences are repaired too.
  const rest = editText(
    source,
    found.map((edit) => ({ ...edit, text: "" })),
  );
  if (/[\x80-\uffff]/.test(rest)) return certain;
  return found.filter(({ start }) => !(source.startsWith("Ã ", start) && isUpper(source[start - 1])));
}

/** PHP's `htmlentities` turns misread bytes into entities, such as `&Atilde;&sect;`. */
function withAccentsDecoded(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) => {
    const character = decodeHTMLStrict(entity);
    return character > "\x7f" ? character : entity;
  });
}

function repairOnce(text: string): string {
  const source = text.includes("&") && ESCAPED_LEAD.test(text) ? withAccentsDecoded(text) : text;
  const edits = SUSPECT.test(source) ? findSequences(source) : [];
  return edits.length > 0 ? editText(source, edits) : text;
}

/** Undoes UTF-8 that was read as Windows-1252 or Latin-1, however many times. Sound text around it is kept. */
export const repairMojibake = (text: string): string => untilSettled(text, repairOnce);
