import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readdir, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { getBatch, uploadBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import { startPush } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { otherArticle } from "@/lib/core/rules/example-article";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { bin, dependencies, name, version } from "@/package.json";
import { bytesOf, clientOver, withToken } from "@/test/client";
import { runGalley, serveGalley, type GalleyProcess } from "@/test/galley-process";

const run = (program: string, ...args: string[]) => promisify(execFile)(program, args, { cwd: PACKAGE_ROOT });

/** Packs the build as it stands: npm's scripts would build afresh under the tests that are running. */
async function pack(folder: string): Promise<string> {
  await run(process.execPath, "scripts/build.mjs");
  const flags = ["--ignore-scripts", "--offline", "--no-update-notifier", "--loglevel=error"];
  await run("npm", "pack", ...flags, `--cache=${path.join(folder, "npm")}`, `--pack-destination=${folder}`);
  return path.join(folder, `${name}-${version}.tgz`);
}

/** As npm would, but with links in place of a registry. No development package can be found from there. */
async function install(tarball: string, modules: string): Promise<void> {
  await rm(modules, { recursive: true, force: true });
  await mkdir(path.join(modules, name), { recursive: true });
  await run("tar", "-xzf", tarball, "--strip-components=1", "-C", path.join(modules, name));
  for (const dependency of Object.keys(dependencies)) {
    await mkdir(path.dirname(path.join(modules, dependency)), { recursive: true });
    await symlink(path.join(PACKAGE_ROOT, "node_modules", dependency), path.join(modules, dependency));
  }
}

it(
  "runs the job from the tarball, and keeps its data through a reinstall",
  { timeout: 400_000 },
  async () => {
    const folder = await mkdtemp(path.join(tmpdir(), "galley-installed-"));
    let server: (GalleyProcess & { origin: string }) | undefined;
    onTestFinished(async () => {
      await server?.stop();
      await rm(folder, { recursive: true });
    });
    const modules = path.join(folder, "node_modules");
    const env = {
      GALLEY_BIN: path.join(modules, name, bin.galley),
      GALLEY_SECRET: undefined,
      NODE_PATH: undefined,
      XDG_DATA_HOME: path.join(folder, "share"),
      XDG_CACHE_HOME: path.join(folder, "cache"),
    };
    const tarball = await pack(folder);
    await install(tarball, modules);
    server = await serveGalley(env);

    const page = await (await fetch(`${server.origin}/sign-in`)).text();
    const script = /\/_next\/static\/[^"]+\.js/.exec(page)![0];
    expect((await fetch(server.origin + script)).status).toBe(200);

    const token = (
      await runGalley(["token", "--email", "lead@example.org", "--role", "lead"], env)
    ).stdout.trim();
    const api = clientOver((url, init) => fetch(server!.origin + url, withToken(token, init)));
    const params = { id: (await api(uploadBatch, { query: {} }, bytesOf([otherArticle("a")]))).id };
    await expect.poll(() => api(getBatch, { params })).toMatchObject({ status: "in_review", rechecking: 0 });
    await api(decideMany, { params, body: { decision: "approve", articleIds: ["a"] } });
    await api(signBatch, { params, body: {} });
    await api(startPush, { params, body: { prove: false } });
    const pushed = { status: "pushed", counts: { pushed: 1, failed: 0 } };
    await expect.poll(() => api(getBatch, { params })).toMatchObject(pushed);
    await server.stop();

    await install(tarball, modules);
    server = await serveGalley(env);
    expect(await api(getBatch, { params })).toMatchObject(pushed);
    expect(await readdir(path.join(folder, "share", "galley"))).toContain("postgres");
  },
);
