import { createHash } from "node:crypto";
import { Zip, ZipDeflate } from "fflate";

/** A member of a plain zip cannot pass 4 GB. */
const PART_BYTES = 1024 ** 3;

interface Part {
  name: string;
  bytes: number;
  sha256: string;
}

/** Zips pieces of whole lines as `documents.ndjson` (then `documents-2.ndjson`…), with a manifest of checksums. */
export async function* zipExport(
  pieces: AsyncIterable<string>,
  about: object,
  partBytes = PART_BYTES,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const files: Part[] = [];

  function open(name: string): { bytes: number; add(text: string): void; close(): Part } {
    const member = new ZipDeflate(name, { level: 3 });
    const hash = createHash("sha256");
    zip.add(member);
    return {
      bytes: 0,
      add(text) {
        const bytes = Buffer.from(text);
        this.bytes += bytes.length;
        hash.update(bytes);
        member.push(bytes);
      },
      close() {
        member.push(new Uint8Array(), true);
        return { name, bytes: this.bytes, sha256: hash.digest("hex") };
      },
    };
  }

  let part = open("documents.ndjson");
  for await (const piece of pieces) {
    if (part.bytes >= partBytes) {
      files.push(part.close());
      part = open(`documents-${files.length + 1}.ndjson`);
    }
    part.add(piece);
    yield* ready.splice(0);
  }
  files.push(part.close());

  const manifest = open("manifest.json");
  // Galley's reader recognises the manifest by its first field, so the zip can be uploaded again.
  manifest.add(
    `${JSON.stringify({ document: "galley.manifest", revision: "0.10", ...about, files }, null, 2)}\n`,
  );
  manifest.close();
  zip.end();
  yield* ready;
}
