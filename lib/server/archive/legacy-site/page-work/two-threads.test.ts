import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, expect, it } from "vitest";
import { foundFileOf } from "@/lib/core/legacy-site/intake/site-file";
import { SITE } from "@/test/saved-sites";
import { TwoThreads } from "./two-threads";

const folder = mkdtempSync(join(tmpdir(), "galley-threads-"));
afterAll(() => rmSync(folder, { recursive: true }));

const titles = Array.from({ length: 30 }, (_, n) => `Página ${n}`);

async function read(script: URL) {
  async function* groups() {
    for (const title of titles) {
      const origin = { path: `${title}.html`, url: `${SITE}${title.slice(7)}.html` };
      yield { input: [foundFileOf(origin, Buffer.from(`<title>${title}</title><p>Text`))] };
    }
  }
  const threads = new TwoThreads(script, 2);
  const rows = [];
  for await (const { output } of threads.map("read", groups())) rows.push(output[0]!.row);
  await threads.stop();
  // Bytes that have crossed between threads are no longer a Buffer.
  return {
    titles: rows.map(({ title }) => title),
    shared: rows.some(({ bytes }) => !Buffer.isBuffer(bytes)),
  };
}

it("gives each group’s output in order, whichever thread worked on it", async () => {
  const outfile = join(folder, "thread.mjs");
  const entryPoints = [join(import.meta.dirname, "page-work.thread.ts")];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm" });
  expect(await read(pathToFileURL(outfile))).toEqual({ titles, shared: true });
});

it("loses no group when the second thread fails", async () => {
  expect(await read(pathToFileURL(join(folder, "absent.mjs")))).toEqual({ titles, shared: false });
});
