import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { JsonObject } from "@/lib/core/format/json";

export async function writeArchive(path: string, documents: Iterable<JsonObject>): Promise<void> {
  function* pieces(): Generator<string> {
    let piece = "";
    for (const document of documents) {
      piece += `${JSON.stringify(document)}\n`;
      if (piece.length < 1 << 20) continue;
      yield piece;
      piece = "";
    }
    yield piece;
  }
  await pipeline(pieces, createWriteStream(path));
}
