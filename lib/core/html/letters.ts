const scratch = new Uint16Array(4096);

/** A loop is several times quicker than a pattern. `null` if the text is long, or needs the rules of Unicode. */
function latinLetters(text: string): string | null {
  if (text.length > scratch.length) return null;
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39)) scratch[length++] = code;
    else if (code >= 0x41 && code <= 0x5a) scratch[length++] = code + 0x20;
    else if (code >= 0xc0 && code <= 0xff) {
      if (code !== 0xd7 && code !== 0xf7) scratch[length++] = code < 0xdf ? code + 0x20 : code;
    } else if (code > 0xa0 && (code < 0x2010 || code === 0x2017 || code > 0x2027)) return null;
  }
  return String.fromCharCode.apply(null, scratch.subarray(0, length) as unknown as number[]);
}

/**
 * Only the letters and digits of a text, in lower case. Texts that differ in quotes, dashes, white space or
 * case are then equal, also in scripts that put no space between words.
 */
export function letters(text: string): string {
  return (
    latinLetters(text) ??
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}\p{M}]+|\p{Variation_Selector}/gu, "")
      .replaceAll("ς", "σ")
  );
}

const DENSE = /[\u2e80-\u9fff\uac00-\ud7af]/g;

/** The length of some letters, with a Chinese, Japanese or Korean character counted as three. */
export const weightOf = (text: string): number => text.length + 2 * (text.match(DENSE)?.length ?? 0);
