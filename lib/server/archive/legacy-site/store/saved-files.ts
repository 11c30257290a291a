import { addressKey, fileKeys, hostOf, pictureName } from "@/lib/core/legacy-site/pages/address";
import { pool } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { htmlOf, unpack } from "./unpack";

export const MOST_REDIRECTS = 5;

export interface SavedFile {
  id: number;
  /** Where it lies, which its relative links are resolved against. */
  url: string;
  path: string;
  contentType: string;
  bytes: Buffer;
}

export interface SavedPage {
  id: number;
  url: string;
  path: string;
  html: string;
}

/** What an address leads to, after the redirects that were saved. */
export interface Destination {
  id: number | null;
  key: string;
  broken: boolean;
}

/** By key. A file that was saved wins over a later attempt that failed. */
export async function followKeys(keys: readonly string[]): Promise<Map<string, Destination>> {
  const reached = new Map(keys.map((key): [string, Destination] => [key, { id: null, key, broken: false }]));
  let moving = [...reached.values()];
  for (let hops = 0; hops <= MOST_REDIRECTS && moving.length > 0; hops++) {
    const { rows } = await pool().query<{ key: string; id: number; kind: string; target: string | null }>(
      `SELECT DISTINCT ON (key) key, id, kind, target FROM saved_file WHERE key = ANY($1::text[])
       ORDER BY key, kind = 'broken', id DESC`,
      [moving.map(({ key }) => key)],
    );
    const files = new Map(rows.map((row) => [row.key, row]));
    moving = moving.filter((destination) => {
      const file = files.get(destination.key);
      if (file?.target) destination.key = addressKey(file.target) ?? "";
      else if (file?.kind === "broken") destination.broken = true;
      else destination.id = file?.id ?? null;
      return !!file?.target;
    });
  }
  return reached;
}

/** The id of the file at each address that the saved site holds. */
export async function findSavedIds(urls: readonly string[]): Promise<Map<string, number>> {
  const keys = new Map(urls.map((url) => [url, fileKeys(url)]));
  const reached = await followKeys([...keys.values()].flat());
  return new Map(
    [...keys].flatMap(([url, own]) =>
      own
        .flatMap((key) => reached.get(key)?.id ?? [])
        .slice(0, 1)
        .map((id) => [url, id] as const),
    ),
  );
}

/** As they are stored. `unpack` gives each one's own bytes when they are needed. */
export async function loadPacked(ids: readonly number[]): Promise<SavedFile[]> {
  // Through the driver, which reads bytes with less work than Prisma.
  const { rows } = await pool().query<SavedFile>(
    `SELECT id, url, path, content_type AS "contentType", bytes FROM saved_file
     WHERE id = ANY($1::int[]) AND bytes IS NOT NULL`,
    [ids],
  );
  return rows;
}

export function pageOf(packed: SavedFile): SavedPage {
  const { id, url, path } = packed;
  return { id, url, path, html: htmlOf(packed) };
}

export async function readSavedFile(id: number): Promise<SavedFile | null> {
  const [file] = await loadPacked([id]);
  return file ? { ...file, bytes: unpack(file) } : null;
}

export async function readSavedPage(id: number): Promise<SavedPage | null> {
  const [file] = await loadPacked([id]);
  return file && /html/i.test(file.contentType) ? pageOf(file) : null;
}

export async function findSavedFile(url: string): Promise<SavedFile | null> {
  const id = (await findSavedIds([url])).get(url);
  return id === undefined ? null : readSavedFile(id);
}

const folderOf = (url: string): string => addressKey(url.replace(/[?#].*/s, "").replace(/[^/]*$/, "")) ?? "";

type Located = Pick<SavedFile, "id" | "url">;

/** For each address, the picture there, or else the same one in another size or, if its name is telling, another folder. */
export async function findSavedPictures(urls: readonly string[]): Promise<Map<string, Located>> {
  const exact = await findSavedIds(urls);
  const nameOf = (url: string): string => storable(pictureName(url).slice(-200));
  const { rows } = await pool().query<Located & { name: string | null }>(
    `SELECT id, url, NULL AS name FROM saved_file WHERE id = ANY($1::int[]) AND content_type LIKE 'image/%'
     UNION ALL SELECT f.id, f.url, name FROM unnest($2::text[]) name, LATERAL (
       SELECT id, url FROM saved_file WHERE picture_name = name ORDER BY octet_length(bytes) DESC LIMIT 50) f`,
    [[...exact.values()], [...new Set(urls.map(nameOf))]],
  );
  const found = new Map<string, Located>();
  for (const url of urls) {
    const name = nameOf(url);
    const namesakes = rows.filter((row) => row.name === name);
    const folders = new Set(namesakes.map((file) => folderOf(file.url)));
    const isTelling =
      folders.size === 1 && (name.length >= 8 || hostOf(namesakes[0]?.url ?? "").endsWith(".invalid"));
    const best =
      rows.find(({ id }) => id === exact.get(url)) ??
      namesakes.find((file) => isTelling || folderOf(file.url) === folderOf(url));
    if (best) found.set(url, best);
  }
  return found;
}
