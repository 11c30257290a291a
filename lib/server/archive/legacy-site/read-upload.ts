import { EXPECTED_SITE, findSiteFiles } from "@/lib/core/legacy-site/intake/read-site";
import type { FoundFile } from "@/lib/core/legacy-site/intake/site-file";
import { uploadSource } from "@/lib/server/archive/ingest/upload-source";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { db, transaction } from "@/lib/server/platform/db/client";
import { overlap } from "@/lib/server/platform/db/overlap";
import { PAGE_BYTES } from "@/lib/server/platform/db/pages";
import { bufferOf } from "./page-work/steps";
import type { TwoThreads } from "./page-work/two-threads";
import { storeFiles, type FileRow } from "./store/store-files";

const FILES_AT_ONCE = 200;
/** A group is what one thread reads in one go. */
const FILES_IN_A_GROUP = 20;
const GROUP_BYTES = 2 * 2 ** 20;

interface SavedUpload {
  id: string;
  name: string;
  url: string | null;
  size: bigint;
  itemsRead: number;
}

interface Group {
  input: FoundFile[];
  size: number;
  bytesRead: number;
}

async function* groupsOf(upload: SavedUpload): AsyncGenerator<Group> {
  let [read, bytesRead, size] = [0, 0, 0];
  let input: FoundFile[] = [];
  const options = { siteUrl: upload.url, folder: upload.id, onBytes: (bytes: number) => (bytesRead = bytes) };
  for await (const file of findSiteFiles(uploadSource(upload), options)) {
    if (++read <= upload.itemsRead) continue;
    input.push(file);
    size += "bytes" in file ? file.bytes.length : 0;
    if (input.length < FILES_IN_A_GROUP && size < GROUP_BYTES) continue;
    yield { input, size, bytesRead };
    [input, size] = [[], 0];
  }
  if (input.length > 0) yield { input, size, bytesRead };
}

const withBuffer = (file: FileRow): FileRow =>
  file?.row.bytes instanceof Uint8Array
    ? { ...file, row: { ...file.row, bytes: bufferOf(file.row.bytes) } }
    : file;

/** What one transaction stores. `from` is how many files of the upload come before it. */
async function* rowsOf(
  upload: SavedUpload,
  threads: TwoThreads,
): AsyncGenerator<{ files: FileRow[]; from: number; bytesRead: number }> {
  let [from, bytesRead, size] = [upload.itemsRead, 0, 0];
  let files: FileRow[] = [];
  for await (const group of threads.map("read", groupsOf(upload))) {
    files.push(...group.output.map(withBuffer));
    [bytesRead, size] = [group.bytesRead, size + group.size];
    if (files.length < FILES_AT_ONCE && size < PAGE_BYTES) continue;
    yield { files, from, bytesRead };
    [from, files, size] = [from + files.length, [], 0];
  }
  if (files.length > 0) yield { files, from, bytesRead };
}

async function finish({ id, name }: SavedUpload): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const upload = await tx.savedUpload.findFirst({ where: { id, status: "reading" } });
    if (!upload) return;
    const isEmpty = upload.pages + upload.files === 0;
    const fault =
      isEmpty &&
      (await tx.savedFile.findFirst({ where: { uploadId: id, kind: "broken" }, orderBy: { id: "asc" } }));
    const failure = isEmpty
      ? fault && upload.broken === 1
        ? fault.fault
        : `It holds no page that can be read. ${EXPECTED_SITE}`
      : null;
    await tx.savedUpload.update({ where: { id }, data: { status: isEmpty ? "failed" : "read", failure } });
    await tx.uploadChunk.deleteMany({ where: { batchId: id } });
    const summary = failure
      ? `Could not read “${name}”. ${failure}`
      : `Read ${counted(upload.pages, "page")} from “${name}”`;
    await recordAudit(tx, null, { action: failure ? "site.fail" : "site.read", summary });
    await queueComparing(tx, { afresh: upload.pages + upload.broken > 0 });
  });
  // Without statistics, Postgres would scan these new tables for each look-up.
  await db().$executeRaw`ANALYZE (SKIP_LOCKED) saved_file, saved_key`;
}

/** Reads an upload into saved files, going on from where an earlier run stopped. */
export async function readUpload(
  upload: SavedUpload,
  threads: TwoThreads,
  signal: AbortSignal,
): Promise<void> {
  const whole = await overlap(rowsOf(upload, threads), ({ files, from, bytesRead }) =>
    bulkTransaction(async (bulk) => {
      signal.throwIfAborted();
      const open = await bulk.$executeRaw`
        UPDATE saved_upload SET bytes_read = ${bytesRead} WHERE id = ${upload.id} AND status = 'reading' AND items_read = ${from}`;
      if (open > 0) await storeFiles(bulk, upload.id, files);
      return open > 0;
    }),
  );
  if (whole) await finish(upload);
}
