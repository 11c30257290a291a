import { HIGH_BYTES } from "@/lib/core/format/windows-1252";
import { repairMojibake } from "./mojibake";

/* eslint-disable no-control-regex */
/** Windows-1252 read as Latin-1, and dashes and quotation marks of which only the low byte was kept. */
export const CONTROL = /[\x13\x14\x18\x19\x1c\x1d\x80-\x9f]/;
/** Not in Windows-1252, rare in it, or a capital within a word: the text may be in an old Mac or DOS encoding. */
const DOUBTFUL = /[\x81\x83\x86-\x89\x8d\x8f\x90\x98\x9f]|\p{Ll}[\x8a\x8c\x8e]|\p{Ll}[\x82\x84\x8b]\p{Ll}/u;
/* eslint-enable no-control-regex */

export const areWindowsCharacters = (text: string): boolean => !DOUBTFUL.test(text);

function meant(control: string): string {
  const code = control.charCodeAt(0);
  if (code < 0x80) return String.fromCharCode(0x2000 + code);
  const character = HIGH_BYTES.charAt(code - 0x80);
  return character === control ? "" : character;
}

/** Mojibake holds the same characters, so it is repaired first. */
export const repairControls = (text: string): string =>
  repairMojibake(text).replace(new RegExp(CONTROL, "g"), meant);
