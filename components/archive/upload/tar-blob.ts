export interface PickedFile {
  /** The file's name, with its folders if it has any. */
  path: string;
  file: Blob;
}

const BLOCK = 512;
const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, "0")}\0`;
const padding = (size: number): Uint8Array<ArrayBuffer> => new Uint8Array((BLOCK - (size % BLOCK)) % BLOCK);

function header(name: string, size: number, type: "0" | "x"): Uint8Array<ArrayBuffer> {
  const block = new Uint8Array(BLOCK);
  block.set(encode(name).subarray(0, 100));
  // Mode, owner, group, size, time, a blank checksum and the type. The time is 0, so that the same
  // files always give the same bytes, and the server can recognise a repeated upload.
  block.set(
    encode(`${octal(0o644, 7)}${octal(0, 7)}${octal(0, 7)}${octal(size, 11)}${octal(0, 11)}        ${type}`),
    100,
  );
  block.set(encode("ustar\u000000"), 257);
  block.set(
    encode(
      octal(
        block.reduce((sum, byte) => sum + byte),
        6,
      ),
    ),
    148,
  );
  return block;
}

/**
 * A name that is too long for the tar header goes in an extra record before it. That record starts with its
 * own length.
 */
function longName(path: string): BlobPart[] {
  const rest = ` path=${path}\n`;
  const { length } = encode(rest);
  const record = encode(`${length + String(length + String(length).length).length}${rest}`);
  return [header("PaxHeader", record.length, "x"), record, padding(record.length)];
}

/** One tar of the files. A Blob only refers to its parts, so none of them is read into memory. */
export function tarBlob(files: PickedFile[]): Blob {
  const parts = files.flatMap(({ path, file }) => [
    ...(encode(path).length > 100 ? longName(path) : []),
    header(path, file.size, "0"),
    file,
    padding(file.size),
  ]);
  return new Blob([...parts, new Uint8Array(BLOCK * 2)], { type: "application/x-tar" });
}
