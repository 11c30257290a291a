export type Packing = "gzip" | "zip" | "tar";

/** By their first bytes, read as Latin-1. */
/* eslint-disable no-control-regex */
const BINARIES: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, "an Excel spreadsheet or another old Office file"],
  [/^%PDF-/, "a PDF"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*)/s, "a picture"],
  [/^(....ftyp|ID3|OggS|\x1a\x45\xdf\xa3)/s, "a video, sound or picture file"],
  [/^7z\xbc\xaf/, "a 7-Zip archive"],
  [/^Rar!\x1a/, "a RAR archive"],
  [/^BZh\d1AY/, "a bzip2 archive"],
  [/^\xfd7zXZ/, "an xz archive"],
  [/^\x28\xb5\x2f\xfd/, "a Zstandard archive"],
  [/^SQLite format 3/, "an SQLite database"],
  [/^PGDMP/, "a Postgres dump"],
];

export function packingOf(head: Buffer): Packing | undefined {
  const start = head.toString("latin1", 0, 265);
  if (start.startsWith("\x1f\x8b")) return "gzip";
  if (/^PK(\x03\x04|\x05\x06|\x07\x08)/.test(start)) return "zip";
  return /^ustar(\0| {2}\0)/.test(start.slice(257)) ? "tar" : undefined;
}

/** What a well-known binary file is, in words. */
export function describeBinary(head: Buffer): string | undefined {
  const start = head.toString("latin1", 0, 16);
  return BINARIES.find(([magic]) => magic.test(start))?.[1];
}

/** Office files are zips too, but nobody means them as archives. */
export function describeOfficeFile(paths: string[]): string | undefined {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (has(/^xl\/(workbook|worksheets\/)/)) return "an Excel spreadsheet";
  if (has(/^word\/document/)) return "a Word document";
  if (has(/^ppt\/(presentation|slides\/)/)) return "a PowerPoint presentation";
  if (has(/^mimetype$/) && has(/^content\.xml$/)) return "an OpenDocument spreadsheet or text";
  return has(/^Index\/Document\.iwa$/) ? "a Numbers spreadsheet or Pages document" : undefined;
}

const OPENS_AS_JSON = /^[\s\x1e]*(\{(?!\\rtf)|\[\s*([{[\]]|$|("[^"\n]*"|null|true|false|[\d.-]+)\s*[,\]]))/;
const OPENS_WITH_SCALAR = /^(null|true|false|-?\d+(\.\d+)?|"(\{\\".*|[^"\n]*"))(\n|$)/;
const HOLDS_JSON = /^[ \t]*(\[\s*)?\{\s*"|\{\s*"document"\s*:\s*"migration\./m;

/**
 * What some text is, in words, unless it is JSON.
 * `lenient` accepts JSON that follows something else, such as an exporter's warnings or a cut-off record.
 */
export function describeText(head: string, lenient: boolean): string | undefined {
  if (OPENS_AS_JSON.test(head)) return undefined;
  const start = head.trimStart().slice(0, 4096);
  if (!start) return "empty";
  if (/^<(!doctype html|html)/i.test(start)) return "an HTML page";
  if (/^<(\?xml|rss|feed)/.test(start)) {
    if (start.includes("office:spreadsheet")) return "a spreadsheet saved as XML";
    return "XML";
  }
  if (lenient && (HOLDS_JSON.test(head) || OPENS_WITH_SCALAR.test(start))) return undefined;
  if (start.startsWith("<")) return "XML or HTML";
  if (/[\0-\x08\x0e-\x19]/.test(start)) return "binary data";
  if (/^(CREATE TABLE|INSERT INTO) /im.test(start)) return "an SQL dump";
  return isTable(start) ? "a spreadsheet saved as CSV or TSV" : "plain text";
}
/* eslint-enable no-control-regex */

function isTable(text: string): boolean {
  const [header = "", row = header] = text
    .replace(/^sep=.\n/, "")
    .replace(/"[^"]*"/g, "")
    .split("\n")
    .filter(Boolean);
  return [",", ";", "\t"].some((mark) => {
    const columns = header.split(mark).length;
    return columns > 1 && columns === row.split(mark).length;
  });
}

const LITTER = /(^|\/)(__MACOSX|\.git|\.svn|\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)(\/|$)/i;

/** What operating systems and tools leave in folders. It holds nothing of the newsroom's. */
export const isLitter = (path: string): boolean => LITTER.test(path);

/** Content decides how a file is read. The name only decides whether a member that cannot be read is missed. */
export const isNamedAsExport = (path: string): boolean => /\.((nd)?json|jsonl)(\.\w+)?$/i.test(path);

/** The list of contents that a zip export carries beside its documents. */
export const isManifest = (path: string, head: string): boolean =>
  /^\s*\{\s*"document"\s*:\s*"galley\.manifest"/.test(head) ||
  (/(^|\/)manifest\.json$/i.test(path) && !/"(id|content|objects)"\s*:/.test(head));
