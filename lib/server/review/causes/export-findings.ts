import { idOfKey } from "@/lib/core/format/keys";
import { findingPages } from "@/lib/server/archive/stored-checks/finding-pages";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { csvResponse, type CsvRow } from "@/lib/server/platform/http/csv";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";

const HEADER = "level rule cause id legacy_id title batch file line pointer message sample".split(" ");

interface Row {
  id: number;
  position: number;
  json: string;
  key: string | null;
  legacyId: string | null;
  title: string;
  batch: string;
  file: string;
  line: number;
}

async function* findingRows(batchId: string | undefined, cause: string | undefined): AsyncGenerator<CsvRow> {
  const pages = findingPages(
    (onward, firstId) => db().$queryRaw<Row[]>`
      SELECT d.id, f.position, f.json, d.key, d.legacy_id AS "legacyId", d.title, d.file, d.line,
        (SELECT name FROM batch WHERE id = d.batch_id) AS batch
      FROM finding f JOIN document d ON d.id = f.document_id AND d.id >= ${firstId}
      WHERE ${onward} AND ${LIVE}
        ${batchId ? Prisma.sql`AND f.batch_id = ${batchId}` : Prisma.empty}
        ${cause ? Prisma.sql`AND f.cause = ${cause}` : Prisma.empty}
      ORDER BY f.document_id, f.position LIMIT 2000`,
  );
  for await (const rows of pages) {
    for (const { json, key, legacyId, title, batch, file, line } of rows) {
      const { level, rule, causeTitle, pointer, message, sample } = parseStored(StoredFinding, json);
      const article = key === null ? [null, null, null] : [idOfKey(key), legacyId, title];
      yield [level, rule, causeTitle, ...article, batch, file, line, pointer, message, sample];
    }
  }
}

export function exportFindings(batchId: string | undefined, cause: string | undefined): Response {
  return csvResponse("findings.csv", HEADER, findingRows(batchId, cause));
}
