const MB = 1024 * 1024;

export function sizeInWords(bytes: number): string {
  return bytes >= 1024 * MB ? `${+(bytes / 1024 / MB).toFixed(1)} GB` : `${Math.round(bytes / MB)} MB`;
}

/** The start of some uploaded text, on one line, for quoting in a message. */
export function excerpt(text: string, length = 80): string {
  const flat = text
    .slice(0, length * 8)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return (flat.length > length ? `${flat.slice(0, length)}…` : flat).toWellFormed();
}

export const EXPECTED =
  "Expected migration documents as JSON or NDJSON, or a WordPress export, as they are or packed with gzip, zip or tar.";
