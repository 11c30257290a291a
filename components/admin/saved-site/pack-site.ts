import { packUpload, type PackedUpload } from "@/components/archive/upload/pack-upload";
import type { PickedFile } from "@/components/archive/upload/tar-blob";

const ARCHIVE = /^[^/]+\.(zip|wacz|warc|tar|tgz|gz)$/i;
const NOT_KEPT = /\.(m?js|mp[34]|mov|webm|pdf|zip)$/i;

/**
 * One upload for each archive, and one for the loose files. With `hasAddress`, a chosen folder is the site's
 * top folder, so its own name is no part of any page's address.
 */
export function packSite(picked: PickedFile[], hasAddress: boolean): PackedUpload[] {
  const archives = picked.filter(({ path }) => ARCHIVE.test(path));
  const loose = picked.filter(({ path }) => !ARCHIVE.test(path) && !NOT_KEPT.test(path));
  const uploads = archives.map((archive) => packUpload([archive]));
  if (loose.length === 0 && uploads.length > 0) return uploads;
  const packed = packUpload(loose);
  const top = `${loose[0]?.path.split("/")[0]}/`;
  if (!hasAddress || !loose.every(({ path }) => path.startsWith(top))) return [...uploads, packed];
  const inner = packUpload(loose.map(({ path, file }) => ({ path: path.slice(top.length), file })));
  return [...uploads, loose.length === 1 ? inner : { ...inner, name: packed.name }];
}
