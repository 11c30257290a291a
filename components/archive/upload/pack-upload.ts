import { formatBytes, plural } from "@/components/ui/format";
import { LIMITS } from "@/lib/core/format/limits";
import { tarBlob, type PickedFile } from "./tar-blob";

export interface PackedUpload {
  name: string;
  body: Blob;
}

const NATURAL = new Intl.Collator("en", { numeric: true });

/**
 * Makes one upload from the chosen files. One file is sent as it is; several are packed in a tar, sorted by
 * name.
 */
export function packUpload(picked: PickedFile[]): PackedUpload {
  const files = picked.toSorted((a, b) => NATURAL.compare(a.path, b.path));
  const [first] = files;
  if (!first) throw new Error("There are no files in what you chose.");

  const body = files.length === 1 ? first.file : tarBlob(files);
  if (body.size > LIMITS.uploadBytes) {
    throw new Error(
      `This is ${formatBytes(body.size)}, and an upload may be ${formatBytes(LIMITS.uploadBytes)}. Compress it, or split it into several batches.`,
    );
  }
  const [folder = ""] = first.path.split("/");
  let name = `${first.path} and ${plural(files.length - 1, "more file")}`;
  if (files.length === 1) name = first.path;
  else if (files.every(({ path }) => path.startsWith(`${folder}/`))) name = folder;
  return { name: name.slice(0, 300), body };
}
