/** Postgres text holds neither NUL nor lone surrogates. For labels and messages; sources are kept as JSON text. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}
