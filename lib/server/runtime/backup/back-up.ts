import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copy from "pg-copy-streams";
import { withConnection } from "@/lib/server/platform/db/connect";
import { hasTable } from "@/lib/server/platform/db/has-table";
import { Refusal } from "@/lib/server/platform/base/errors";
import { SIGNATURE, writeSection } from "./frames";
import { copyTarget, readManifest } from "./manifest";

async function* contents(client: pg.Client): AsyncGenerator<Buffer> {
  const manifest = await readManifest(client);
  yield SIGNATURE;
  yield* writeSection([Buffer.from(JSON.stringify(manifest))]);
  for (const table of manifest.tables) {
    yield* writeSection(client.query(copy.to(`COPY ${copyTarget(table)} TO STDOUT (FORMAT binary)`)));
  }
}

/** Writes the database as it is at one moment, while work goes on. The file appears only once it is whole. */
export async function backUp(url: string, file: string): Promise<void> {
  const draft = `${file}.${process.pid}.partial`;
  await withConnection(url, async (client) => {
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    if (!(await hasTable(client, "_prisma_migrations"))) {
      throw new Refusal(
        "not_found",
        "There is no Galley data here to back up; check GALLEY_DATA_DIR or DATABASE_URL.",
      );
    }
    try {
      await pipeline(
        contents(client),
        createGzip({ level: 1 }),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      await rename(draft, file);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
