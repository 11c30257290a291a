import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copy from "pg-copy-streams";
import { withConnection } from "@/lib/server/platform/db/connect";
import { SIGNATURE, writeSection } from "./frames";
import { copyTarget, readManifest, type Manifest } from "./manifest";

async function* contents(client: pg.Client, manifest: Manifest): AsyncGenerator<Buffer> {
  yield SIGNATURE;
  yield* writeSection([Buffer.from(JSON.stringify(manifest))]);
  for (const table of manifest.tables) {
    yield* writeSection(client.query(copy.to(`COPY ${copyTarget(table)} TO STDOUT (FORMAT binary)`)));
  }
}

/** Writes Galley's data as it is at one moment, while work goes on. The file appears only once it is whole. */
export async function backUp(url: string, file: string): Promise<void> {
  const draft = `${file}.${process.pid}.partial`;
  await withConnection(url, async (client) => {
    // With row security off, a policy that would hide rows is an error instead.
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL row_security = off");
    const manifest = await readManifest(client);
    try {
      await pipeline(
        contents(client, manifest),
        createGzip({ level: 1 }),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      await rename(draft, file);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
