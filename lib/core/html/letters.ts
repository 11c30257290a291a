/**
 * Only the letters and digits of a text, in lower case. Texts that differ in quotes, dashes, white space or
 * case are then equal, also in scripts that put no space between words.
 */
export function letters(text: string): string {
  // eslint-disable-next-line no-control-regex
  if (!/[^\x00-\x7f\xa0\u2010-\u2027]/.test(text)) return text.toLowerCase().replace(/[^a-z0-9]+/g, "");
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+|\p{Variation_Selector}/gu, "")
    .replaceAll("ς", "σ");
}

const DENSE = /[\u2e80-\u9fff\uac00-\ud7af]/g;

/** The length of some letters, with a Chinese, Japanese or Korean character counted as three. */
export const weightOf = (text: string): number => text.length + 2 * (text.match(DENSE)?.length ?? 0);
