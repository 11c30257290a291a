import { download } from "./download";

export type CsvRow = readonly (string | number | null | undefined)[];

/** A spreadsheet runs a cell that starts like a formula; a leading apostrophe keeps it text. */
function csvCell(cell: CsvRow[number]): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return `"${text.replaceAll('"', '""').replaceAll("\0", "\uFFFD")}"`;
}

const csvLine = (row: CsvRow): string => `${row.map(csvCell).join(",")}\r\n`;

type Rows = Iterable<CsvRow> | AsyncIterable<CsvRow>;

async function* csvText(header: CsvRow, rows: Rows): AsyncGenerator<string> {
  // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
  let piece = `\uFEFF${csvLine(header)}`;
  for await (const row of rows) {
    piece += csvLine(row);
    if (piece.length < 65_536) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

export function csvResponse(name: string, header: CsvRow, rows: Rows): Response {
  return download(name, "text/csv; charset=utf-8", csvText(header, rows));
}
