import type { PickedFile } from "./tar-blob";

async function filesOf(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.replace(/^\//, ""), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const groups: PickedFile[][] = [];
  // A folder's entries come a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return groups.flat();
    groups.push(...(await Promise.all(entries.map(filesOf))));
  }
}

export const pickedFile = (file: File): PickedFile => ({ path: file.webkitRelativePath || file.name, file });

/** Every file of a drop, with folders opened. Call it during the event: the browser empties the list afterwards. */
export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  const groups = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesOf(entry);
    const file = item.getAsFile();
    return file ? [pickedFile(file)] : [];
  });
  return (await Promise.all(groups)).flat();
}
