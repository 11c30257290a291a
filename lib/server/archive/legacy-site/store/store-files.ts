import { gzipSync } from "node:zlib";
import type { SiteFile } from "@/lib/core/legacy-site/intake/site-file";
import { addressKey, pictureName } from "@/lib/core/legacy-site/pages/address";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import type { Row } from "@/lib/server/platform/db/copy-binary";
import { storable } from "@/lib/server/platform/db/storable";

export const isCompressed = (contentType: string): boolean => !/^(image|font)\//.test(contentType);

/** A file as it is stored, without its id. `null` for one that is not kept. */
export type FileRow = { row: Row; keys: number[] } | null;

export function fileRowOf(file: SiteFile): FileRow {
  if (file.kind === "skipped") return null;
  const key = addressKey(file.url) ?? "";
  // A redirect from http to https, or to a final slash, leads to the same key.
  if (file.kind === "redirect" && addressKey(file.target) === key) return null;
  const held = "bytes" in file ? file : null;
  const page = file.kind === "page" ? file : null;
  const row = {
    kind: file.kind,
    path: storable(file.path.slice(0, 2000)),
    url: file.url,
    key,
    picture_name: held?.contentType.startsWith("image/") ? storable(pictureName(file.url).slice(-200)) : null,
    content_type: held && storable(held.contentType.slice(0, 200)),
    bytes: held && (isCompressed(held.contentType) ? gzipSync(held.bytes, { level: 1 }) : held.bytes),
    title: page && storable(page.title.slice(0, 300)),
    fingerprint: page?.fingerprint ?? null,
    target: file.kind === "redirect" ? file.target : null,
    fault: file.kind === "broken" ? storable(file.fault) : null,
  };
  return { row, keys: page?.keys ?? [] };
}

/** Stores the files and adds them to their upload's counts. */
export async function storeFiles(bulk: Bulk, uploadId: string, files: readonly FileRow[]): Promise<void> {
  const kept = files.filter((file) => file !== null);
  const ids = await bulk.$queryRaw<{ id: number }[]>`
    SELECT nextval('saved_file_id_seq')::int AS id FROM generate_series(1, ${kept.length}::int)`;
  const idAt = (index: number): number => ids[index]?.id ?? 0;
  await bulk.copy(
    "saved_file",
    kept.map(({ row }, index) => ({ id: idAt(index), upload_id: uploadId, ...row })),
  );
  await bulk.copy(
    "saved_key",
    kept.flatMap(({ row, keys }, index) =>
      keys.map((key) => ({ key, file_id: idAt(index), fingerprint: row.fingerprint ?? 0 })),
    ),
  );
  const count = (kind: string): number => kept.filter(({ row }) => row.kind === kind).length;
  await bulk.$executeRaw`
    UPDATE saved_upload SET items_read = items_read + ${files.length}, pages = pages + ${count("page")},
      files = files + ${count("file")}, broken = broken + ${count("broken")}, skipped = skipped + ${files.length - kept.length}
    WHERE id = ${uploadId}`;
}
