// Stores a database of this release in test/releases, for lib/server/runtime/backup/releases.db.test.ts to open ever after.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getBatch, loadSample, uploadBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import { applySafeFixes } from "@/lib/api/fixes";
import { startPush } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { otherArticle } from "@/lib/core/rules/example-article";
import { version } from "@/package.json";
import { bytesOf, clientOver, withToken } from "@/test/client";
import { runGalley, serveGalley } from "@/test/galley-process";
import { factsOf, RELEASES } from "@/test/release-facts";
import { applyAdvice } from "@/lib/api/advice";

const env = { GALLEY_DATA_DIR: mkdtempSync(path.join(tmpdir(), "galley-")) };
const server = await serveGalley(env);

async function galley(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runGalley(args, env);
  if (code !== 0) throw new Error(stderr);
  return stdout.trim();
}

try {
  const token = await galley("token", "--email", "admin@example.org", "--role", "admin");
  const api = clientOver((url, init) => fetch(server.origin + url, withToken(token, init)));

  async function until(id: string, wanted: string): Promise<void> {
    for (; ; await sleep(200)) {
      const { status, rechecking } = await api(getBatch, { params: { id } });
      if (status === "failed") throw new Error(`Batch ${id} failed.`);
      if (status === wanted && rechecking === 0) return;
    }
  }

  // One batch goes all the way, and another is left half reviewed.
  const { id } = await api(loadSample);
  const params = { id };
  await until(id, "in_review");
  await api(applySafeFixes, { body: { batch: id, save: true } });
  await api(applyAdvice, { body: { batch: id } });
  await until(id, "in_review");
  await api(decideMany, {
    params,
    body: { decision: "exclude", filter: { state: "blocked", kind: "any" }, comment: "Faulty" },
  });
  await api(decideMany, { params, body: { decision: "approve", filter: { state: "pending" } } });
  await api(signBatch, { params, body: { acceptOpenGaps: true } });
  await api(startPush, { params, body: { prove: false } });
  await until(id, "pushed");

  const articles = ["first", "second"].map((name) =>
    otherArticle(name, { type: "paragraph", html: `The ${name} story.` }),
  );
  const open = await api(uploadBatch, { query: { name: "open.ndjson" } }, bytesOf(articles));
  await until(open.id, "in_review");
  await api(decideMany, { params: open, body: { decision: "approve", articleIds: ["first"] } });
  await api(decideMany, {
    params: open,
    body: { decision: "request_changes", articleIds: ["second"], comment: "Check it" },
  });
  await api(decideMany, { params: open, body: { decision: "approve", articleIds: ["second"] } });

  mkdirSync(RELEASES, { recursive: true });
  await galley("backup", path.join(RELEASES, `${version}.backup`));
  writeFileSync(path.join(RELEASES, `${version}.json`), `${JSON.stringify(await factsOf(api), null, 2)}\n`);
  console.log(`Stored ${version} in ${RELEASES}.`);
} finally {
  await server.stop();
  rmSync(env.GALLEY_DATA_DIR, { recursive: true });
}
