/** Legacy addresses often hold a stray `%`. Such text is returned as it is. */
export function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
