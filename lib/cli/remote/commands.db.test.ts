import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tokenAs } from "@/test/api";
import { decide, exportOf, sign, story } from "@/test/archive";
import { runGalley, serveGalley } from "@/test/galley-process";
import { serveLoopback } from "@/test/loopback";
import { liveTarget } from "@/test/pushing";
import { ndjson } from "@/test/reading";

const folder = mkdtempSync(join(tmpdir(), "galley-remote-"));
let server: Awaited<ReturnType<typeof serveGalley>>;

beforeAll(async () => {
  server = await serveGalley({ DATABASE_URL: process.env.DATABASE_URL });
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

const galley = async (...args: string[]) =>
  runGalley(args, { GALLEY_URL: server.origin, GALLEY_TOKEN: await tokenAs("lead") });

function file(name: string, documents: object[]): string {
  writeFileSync(join(folder, name), ndjson(documents));
  return join(folder, name);
}

test("a script uploads, exports and pushes, and each exit code says how it went", async () => {
  const grafly = await liveTarget(({ reply }, document) => {
    if (document?.id !== "b") return;
    reply(422, "No \x1b[31mthanks");
    return true;
  });
  const uploaded = await galley(
    "upload",
    file("1.ndjson", [story("a")]),
    file("2.ndjson", [story("b")]),
    "--name",
    "May",
  );
  expect(uploaded).toMatchObject({ code: 0, stderr: expect.stringContaining("2 articles") });
  const id = uploaded.stdout.trim();
  expect(await galley("push", "May")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("not been signed"),
  });
  await decide(id, "approve");
  await sign(id);

  const out = join(folder, "signed.ndjson");
  expect((await galley("export", id, "--out", out)).code).toBe(0);
  expect(readFileSync(out, "utf8")).toBe(await exportOf(id));
  expect((await galley("push", id, "--plan")).stdout).toMatch(/To create: 2 articles[^]*no undo/);

  const key = grafly.apiKey;
  grafly.apiKey = "another";
  expect(await galley("push", id)).toMatchObject({ code: 3, stdout: expect.stringContaining("paused") });
  grafly.apiKey = key;
  expect(await galley("push", id)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("422: No \\u001b[31mthanks"),
  });
  grafly.mischief = undefined;
  expect(await galley("push", id, "--rate", "none")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("2 arrived"),
  });

  const status = await galley("status", id, "--json");
  expect(JSON.parse(status.stdout)).toMatchObject({ batch: { status: "pushed" }, proof: { arrived: 2 } });
  expect(status.code).toBe(0);
});

test("a script signs a part, takes an article back, and works through the by-hand list", async () => {
  const id = (
    await galley("upload", file("parts.ndjson", [story("a", { title: "Corrected" }), story("p"), story("q")]))
  ).stdout.trim();
  await decide(id, "approve", ["p"]);
  expect((await galley("sign", id, "--partial")).stdout).toContain(
    "as part 1.\nStill in review: 2 articles.",
  );
  expect(await galley("take-back", id, "p")).toMatchObject({ code: 0, stdout: "p is back in review.\n" });

  const list = await galley("by-hand");
  expect(list).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Title: “The ferry returns” → “Corrected”"),
  });
  expect((await galley("by-hand", "--done", String(parseInt(list.stdout)))).code).toBe(0);
  expect((await galley("by-hand", "--csv")).stdout).toMatch(/"Corrected",.*Z","[^"]+"\r\n$/);
});

test("a script imports a recipe only with --yes and as an admin, downloads it, and checks files with it", async () => {
  const [given, saved] = [join(folder, "given.json"), join(folder, "saved.json")];
  const resolutions = { "unknown-field:/mood": { action: "drop" } };
  writeFileSync(given, JSON.stringify({ recipe: "galley.recipe", version: 1, resolutions }));
  expect(await galley("recipe", "--import", given)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/mood.*not seen here yet[^]*Nothing was changed\. Add --yes/),
  });
  expect((await galley("recipe", "--import", given, "--yes")).code).toBe(2);
  expect((await galley("recipe")).stdout).not.toContain("mood");
  const asAdmin = ["--token", await tokenAs("admin")];
  expect((await galley("recipe", "--import", given, "--yes", ...asAdmin)).stdout).toContain(
    "Imported 1 change.",
  );

  expect(await galley("recipe", "--out", saved)).toMatchObject({ code: 0, stdout: "" });
  expect(JSON.parse(readFileSync(saved, "utf8"))).toMatchObject({ resolutions });
  expect((await galley("recipe", "--import", saved)).stdout).toContain("all of this recipe already");
  const input = file("mood.ndjson", [{ ...story("m"), mood: "calm" }]);
  expect((await galley("check", input, "--fail-on", "gap")).code).toBe(1);
  expect((await galley("check", input, "--fail-on", "gap", "--recipe", saved)).code).toBe(0);
});

test("an upload with errors exits 1, and what cannot be done exits 2 with a sentence", async () => {
  expect((await galley("upload", file("bad.ndjson", [story("c", { hero: "nothing" })]))).code).toBe(1);
  const gone = await serveLoopback(() => undefined);
  gone.close();
  for (const [args, sentence] of [
    [["upload", join(folder, "absent")], "cannot be read"],
    [["recipe", "--import", join(folder, "absent")], "cannot be read"],
    [["recipe", "--yes"], "needs --import"],
    [["status", "absent"], "There is no batch"],
    [["status", "--token", "galley_wrong"], "token"],
    [["status", "--url", gone.origin], "cannot be reached"],
    [["push", "May", "--pilot", "none"], "above 0"],
  ] as const) {
    expect(await galley(...args)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(sentence),
    });
  }
});
