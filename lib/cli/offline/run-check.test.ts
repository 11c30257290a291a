import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Writable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { ndjson } from "@/test/reading";
import { runCheck, type CheckOptions } from "./run-check";

let folder: string;
beforeEach(async () => void (folder = await mkdtemp(join(tmpdir(), "galley-check-"))));
afterEach(() => rm(folder, { recursive: true }));

async function file(name: string, content: string | Buffer): Promise<string> {
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, content);
  return path;
}

/** As slow to drain as a pipe. */
function output(isTTY = false) {
  const stream = new Writable({
    write: (chunk, _, done) => void setImmediate(() => ((stream.text += chunk), done())),
  }) as Writable & { text: string };
  return Object.assign(stream, { text: "", isTTY });
}

async function check(paths: string[], options: Partial<CheckOptions> = {}, terminal = false) {
  const [stdout, stderr] = [output(terminal), output(terminal)];
  const code = await runCheck(paths, { examples: 3, ...options }, { stdout, stderr });
  const text = stdout.text;
  await new Promise((resolve) => stderr.end(resolve));
  return { code, text, stderr: stderr.text, ...(options.json && JSON.parse(text)) };
}

const header = { document: "migration.article", revision: "0.10" };
const story = (id: string, metadata = {}, content = {}) => ({
  ...header,
  id,
  content: { title: `Story ${id}`, body: [{ type: "paragraph", html: "Text." }], ...content },
  metadata: { published: 1_400_000_000, ...metadata },
});
const byline = { authors: [{ id: "rui" }] };
const authorStub = { ...header, id: "stub", objects: { authors: [{ id: "rui", name: "Rui" }] } };

describe("galley check --json", () => {
  it("checks several files as one set", async () => {
    const paths = [
      await file("a", ndjson([authorStub])),
      await file("b", gzipSync(ndjson([story("a", byline)]))),
    ];
    expect(await check(paths, { json: true })).toMatchObject({
      code: 0,
      summary: { documents: 2, articles: 1, stubs: 1, unreadable: 0 },
      findings: [],
      stderr: "",
    });
  });

  it("gives exactly the promised fields of a finding", async () => {
    const path = await file("a", ndjson([story("a"), story("b", byline)]));
    const { code, findings } = await check([path], { json: true });
    expect(code).toBe(1);
    expect(findings).toEqual([
      {
        rule: expect.any(String),
        level: "error",
        articleId: "b",
        pointer: expect.stringMatching(/^\/metadata\/authors\/0/),
        message: expect.stringContaining("rui"),
        file: path,
        line: 2,
      },
    ]);
  });

  it("counts what is not an object with an id as unreadable", async () => {
    const path = await file("a", `${ndjson([story("a"), 7, { content: {} }])}{"id":`);
    expect(await check([path], { json: true })).toMatchObject({
      code: 1,
      summary: { documents: 1, unreadable: 3 },
      findings: [2, 3, 4].map((line) => ({ level: "error", articleId: null, line })),
    });
  });

  it("reads a folder in natural order, each file once, and notes its strays", async () => {
    await file("deep/part-10.json", ndjson([story("a", byline)]));
    const first = await file("deep/part-2.json", ndjson([authorStub]));
    const readme = await file("README.md", "An export");
    await file(".DS_Store", "x");
    await symlink(folder, join(folder, "deep/loop"));
    expect(await check([folder, first], { json: true })).toMatchObject({
      code: 0,
      summary: { documents: 2 },
      findings: [{ level: "note", articleId: null, file: readme }],
    });
  });

  it.each([
    ["missing", async () => join(folder, "gone"), /no such file/],
    ["empty", () => file("empty", ""), /is empty/],
    ["XML", () => file("feed", "<?xml version='1.0'?><rss/>"), /is XML/],
  ])("exits with 2 for a file that is %s, and still checks the rest", async (_, make, message) => {
    const result = await check([await make(), await file("good", ndjson([story("a")]))], { json: true });
    expect(result).toMatchObject({ code: 2, summary: { documents: 1, unreadable: 0 } });
    expect(result.findings).toMatchObject([
      { level: "error", articleId: null, message: expect.stringMatching(message) },
    ]);
    expect(result.stderr).toMatch(message);
  });

  it("exits with 2 for a folder without documents", async () => {
    await file("README.md", "An export");
    expect((await check([folder])).code).toBe(2);
  });

  it("exits with 1 for a file that was read only in part", async () => {
    const packed = gzipSync(ndjson([story("a")]));
    const result = await check([await file("cut.gz", packed.subarray(0, -4))], { json: true });
    expect(result).toMatchObject({ code: 1, summary: { documents: 1 } });
  });

  it("has written all of a large report when it returns", async () => {
    const path = await file("a", ndjson(Array.from({ length: 2000 }, (_, n) => story(`n${n}`, byline))));
    expect((await check([path], { json: true })).findings).toHaveLength(2000);
  });

  it("still gives its verdict when the reader of its report leaves", async () => {
    const closed = new Writable({
      write: (_, __, done) => done(Object.assign(new Error(), { code: "EPIPE" })),
    });
    const path = await file("a", ndjson([story("a", byline)]));
    expect(await runCheck([path], { examples: 3 }, { stdout: closed, stderr: output() })).toBe(1);
  });
});

describe("galley check", () => {
  it("groups by cause, gravest first, with a few places for each", async () => {
    const gaps = Array.from({ length: 5 }, (_, n) => story(`k${n}`, {}, { kicker: "Local" }));
    const path = await file("a", ndjson([...gaps, story("b", byline)]));
    const { text } = await check([path], { examples: 2 });
    expect(text).toMatch(/^error .* 1 document .*\n {4}\S+:6 {2}b {2}\/metadata\/authors\/0/);
    expect(text).toMatch(/\ngap .*kicker.* 5 documents[^]*:2 {2}k1[^]*and 3 more/);
    expect(text).toMatch(
      /Checked 6 documents: 6 articles and 0 stubs\.\n1 error from 1 cause\n5 gaps from 1 cause\n$/,
    );
  });

  it("shows notes only when asked", async () => {
    const path = await file("a", '{"id":"bare"}');
    expect((await check([path])).text).toMatch(/^Checked.*\n.*--notes shows them.*\nNo errors/);
    expect((await check([path], { notes: true })).text).toMatch(/^note /);
  });

  it.each([true, false])("lets no uploaded text drive the terminal (json: %s)", async (json) => {
    const nasty = "\x1b[2J\x9b2J\x07\r\u202e";
    const documents = [story(nasty, { authors: [{ id: nasty }] }, { [nasty]: nasty })];
    const path = await file(`a${nasty}`, `${ndjson(documents)}${nasty}`);
    const result = await check([path, join(folder, nasty)], { json });
    expect(result.text).toContain("\\u001b[2J\\u009b");
    expect((result.text + result.stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    if (json) expect(result.findings[1].articleId).toBe(nasty);
  });

  it("shows progress on a terminal, and takes it away again", async () => {
    const { stderr } = await check([await file("a", ndjson([story("a")]))], {}, true);
    expect(stderr).toMatch(/Checking .*%/);
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
  });
});
