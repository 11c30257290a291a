import { isUtf8 } from "node:buffer";
import { HIGH_BYTES } from "@/lib/core/format/windows-1252";

const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/g;
const SEQUENCE_OR_BYTE = new RegExp(`${SEQUENCE.source}|[\\x80-\\x9f]`, "g");

/** An accented letter before closing punctuation, as in «AMANHÃ» or “É”, happens to be valid UTF-8 too. */
const ACCIDENT = /^([\xc3\xc7-\xdf][\x85\x92\x94\xbb]|[\xc7-\xdf]\xa0|[\xe0-\xef][\x85\x92\x94\xa0\xbb]{2})$/;

/** A record may be cut off in the middle of a character, which says nothing about its encoding. */
const CUT_CHARACTER = /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})[\r\n]*$/;

const windows1252 = (byte: string): string => HIGH_BYTES.charAt(byte.charCodeAt(0) - 0x80);

export interface DecodedLine {
  text: string;
  /** Whether Windows-1252 was needed; undefined where the line gives no evidence either way. */
  legacy: boolean | undefined;
}

/** Decodes one line, given as Latin-1, that may be UTF-8, Windows-1252 or a mixture of the two. */
export function decodeLegacyLine(bytes: string, afterLegacy: boolean): DecodedLine {
  if (!/[\x80-\xff]/.test(bytes)) return { text: bytes, legacy: undefined };
  const holdsUtf8 = bytes.match(SEQUENCE)?.some((sequence) => !ACCIDENT.test(sequence)) ?? false;
  const valid = isUtf8(Buffer.from(bytes.replace(CUT_CHARACTER, ""), "latin1"));
  if (valid && (holdsUtf8 || !afterLegacy)) {
    return { text: Buffer.from(bytes, "latin1").toString(), legacy: false };
  }
  const text = holdsUtf8
    ? bytes.replace(SEQUENCE_OR_BYTE, (found) =>
        found.length > 1 ? Buffer.from(found, "latin1").toString() : windows1252(found),
      )
    : bytes.replace(/[\x80-\x9f]/g, windows1252);
  return { text, legacy: true };
}
