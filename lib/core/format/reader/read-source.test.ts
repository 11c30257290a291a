import { gzipSync } from "node:zlib";
import { Zip, ZipDeflate, ZipPassThrough, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { LIMITS } from "@/lib/core/format/limits";
import { article, itemsOf, ndjson, outline, read, tarOf, valuesOf } from "@/test/reading";
import { readSource } from "./read-source";
import { bytesSource } from "./sources";
import type { ByteSource } from "./types";

const one = (id: string) => Buffer.from(ndjson([article(id)]));
const many = Array.from({ length: 6000 }, (_, n) => article(`n${n}`));
const large = Buffer.from(ndjson(many));
const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1");
const refusal = (pattern: RegExp) => ({ type: "refused", reason: expect.stringMatching(pattern) });

/** As a packer writes to a pipe: each file's size comes after it. */
function streamedZip(files: Record<string, Uint8Array>, File = ZipPassThrough): Buffer {
  const parts: Uint8Array[] = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const file = new File(name);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(parts);
}

const PACKED = {
  plain: large,
  gzip: gzipSync(large, { level: 0 }),
  zip: zipSync({ "a.json": large }, { level: 0 }),
  tar: await tarOf({ "a.json": large }),
  "zip in a tar": await tarOf({ "a.zip": zipSync({ "a.json": large }, { level: 0 }) }),
};

describe("packing", () => {
  it("opens archives within archives, in order, and names each member", async () => {
    const bytes = await tarOf({
      "./1.gz": Buffer.concat([gzipSync(one("a")), gzipSync(one("b"))]),
      "2.zip": zipSync({ "eleições/x": one("c"), "y.tgz": gzipSync(await tarOf({ z: one("d") })) }),
      [`${"long/".repeat(40)}3`]: one("e"),
    });
    const items = await read(bytes, "up");
    expect(valuesOf(items)).toEqual([..."abcde"].map((id) => article(id)));
    expect(items.map(({ file, line }) => `${file}:${line}`)).toEqual([
      "up/1.gz:1",
      "up/1.gz:2",
      "up/2.zip/eleições/x:1",
      "up/2.zip/y.tgz/z:1",
      `up/${"long/".repeat(40)}3:1`,
    ]);
  });

  it.each([
    ["zip", async (files: Record<string, Buffer>) => zipSync(files)],
    ["tar", tarOf],
  ])("skips litter in a %s silently and strays with a note", async (_, pack) => {
    const items = await read(
      await pack({
        "__MACOSX/._a.json": PNG,
        "x/.DS_Store": PNG,
        "README.md": Buffer.from(`[![badge](x)](y)\nFor example:\n${one("example")}`),
        "photo.png": Buffer.concat([PNG, large]),
        ".gitkeep": Buffer.alloc(0),
        "manifest.json": Buffer.from('{"document":"galley.manifest","id":"batch"}'),
        "a.txt": one("a"),
        "b.json": Buffer.from("<html>502</html>"),
      }),
    );
    expect(items.map(({ type, file }) => `${type} ${file}`)).toEqual([
      "note f/README.md",
      "note f/photo.png",
      "note f/.gitkeep",
      "note f/manifest.json",
      "record f/a.txt",
      "refused f/b.json",
    ]);
  });

  it.each([
    ["gzip", gzipSync(large)],
    ["tar", PACKED.tar],
    ["tar.gz", gzipSync(PACKED.tar)],
    ["zip", zipSync({ "a.json": large })],
    ["streamed zip", streamedZip({ "a.json": large })],
  ])("gives what came before the cut in a %s, and says that it is cut off", async (_, bytes) => {
    const items = await read(bytes.subarray(0, bytes.length / 2));
    const values = valuesOf(items);
    expect(values.length).toBeGreaterThan(2500);
    expect(values).toEqual(many.slice(0, values.length));
    expect(items.filter(({ type }) => type === "refused")).toMatchObject([refusal(/cut off/)]);
  });

  it.each<[string, (files: Record<string, Uint8Array>) => Uint8Array | Promise<Uint8Array>]>([
    ["tar", tarOf],
    ["zip", zipSync],
    ["streamed zip", streamedZip],
    [
      "streamed and deflated zip",
      (files) => streamedZip(files, ZipDeflate as unknown as typeof ZipPassThrough),
    ],
  ])("gives the files before the cut in a %s, and tells the cut wherever it falls", async (_, pack) => {
    const files = {
      a: one("a"),
      "b.zip": streamedZip({ b: one("b") }),
      "photo.png": Buffer.concat([PNG, gzipSync(large).subarray(0, 900)]),
      "README.md": Buffer.from("An export. ".repeat(20)),
      c: one("c"),
      "NOTES.md": Buffer.from("The last file."),
    };
    const bytes = Buffer.from(await pack(files));
    const seen = new Set<string>();
    const end = bytes.findLastIndex((byte) => byte !== 0);
    // These steps meet every edge of a tar's blocks.
    for (let length = 320; length < end; length += 64) {
      const items = await read(bytes.subarray(0, length));
      const values = valuesOf(items);
      expect(values).toEqual([..."abc"].slice(0, values.length).map((id) => article(id)));
      expect(items).toContainEqual(expect.objectContaining(refusal(/cut off/)));
      seen.add(outline(items.filter(({ type }) => type === "record")).join());
    }
    expect([...seen].filter(Boolean)).toEqual(["a:1", "a:1,b:1", "a:1,b:1,c:1"]);
  });

  it("refuses a damaged or locked zip member and reads the next", async () => {
    const zip = Buffer.from(zipSync({ a: one("a"), b: one("b"), c: one("c") }, { level: 0 }));
    zip.write("C", zip.indexOf("aprova"));
    const secondEntry = zip.indexOf("PK\x01\x02", zip.indexOf("PK\x01\x02") + 1);
    zip[secondEntry + 8]! |= 1;
    const items = await read(zip);
    expect(items.slice(-3)).toMatchObject([
      refusal(/checksum/),
      refusal(/password/),
      { value: article("c") },
    ]);
  });
});

describe("what is not an export", () => {
  it.each<[string | Uint8Array, string]>([
    ["", "empty"],
    ["\ufeff \r\n", "empty"],
    [gzipSync(""), "empty"],
    ["[ ]\n", "empty of documents"],
    ['{"articles": []}', "empty of documents"],
    ['<?xml version="1.0"?>\n<a>\n{"id":"x"}</a>', "XML"],
    [Buffer.from("\ufeff<articles/>", "utf16le"), "XML"],
    ["<!DOCTYPE html><title>Sign in</title>", "an HTML page"],
    ['"id";"title"\r\n1;"A; b"', "a spreadsheet saved as CSV"],
    [zipSync({ "[Content_Types].xml": one("x"), "xl/workbook.xml": one("x") }), "an Excel spreadsheet"],
    [zipSync({ mimetype: PNG, "content.xml": PNG }), "an OpenDocument spreadsheet"],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), "an Excel spreadsheet"],
    [PNG, "a picture"],
    [zipSync({}), "an archive without any documents"],
    ["Dear all", "plain text"],
  ])("is told what it is and what was expected (%#)", async (content, kind) => {
    expect(await read(content)).toMatchObject([
      refusal(new RegExp(`^This file is ${kind}.*Expected .*JSON`)),
    ]);
  });

  it("is told so even when it is cut off", async () => {
    const sheet = zipSync({ "xl/workbook.xml": one("x") }).subarray(0, -10);
    expect(await read(sheet)).toMatchObject([refusal(/an Excel spreadsheet/)]);
  });
});

describe("limits", () => {
  it("stops unpacking a small file that grows without end", async () => {
    const zeros = gzipSync(Buffer.alloc(16 << 20));
    const header = (await tarOf({ "big.bin": Buffer.alloc(0) })).subarray(0, 512);
    header.write("7".repeat(11), 124);
    header.fill(" ", 148, 156).write(
      `${header
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    const bomb = Buffer.concat([gzipSync(header), ...Array<Buffer>(20).fill(zeros)]);
    expect((await read(bomb)).at(-1)).toMatchObject({ ...refusal(/256 MB.*500 times/), file: "f" });
  });

  it("refuses a zip by the size that it announces", async () => {
    const zip = Buffer.from(zipSync({ a: one("a") }));
    zip.writeUInt32LE(4e9, zip.indexOf("PK\x01\x02") + 24);
    expect(await read(zip)).toMatchObject([refusal(/unpacks to more than/)]);
  });

  it("refuses packing without end", async () => {
    let bytes: Buffer = one("a");
    for (let layer = 0; layer < LIMITS.packingDepth; layer++) bytes = gzipSync(bytes);
    expect(valuesOf(await read(bytes))).toHaveLength(1);
    expect(await read(gzipSync(bytes))).toMatchObject([refusal(/layers/)]);
  });
});

describe("the source", () => {
  /** Gives 100 KB at a time, and counts the reads that are still open. */
  function watched(bytes: Uint8Array, failAfter = Infinity) {
    const state = { given: 0, open: 0, error: new Error("connection lost") };
    const source: ByteSource = {
      ...bytesSource("f", bytes),
      async *read(start, end) {
        state.open++;
        try {
          for (let at = start; at < end; at += 100_000) {
            if ((state.given += Math.min(100_000, end - at)) > failAfter) throw state.error;
            yield bytes.subarray(at, Math.min(at + 100_000, end));
          }
        } finally {
          state.open--;
        }
      },
    };
    return { source, state };
  }

  it.each(Object.entries(PACKED))(
    "has its own errors thrown, with no false item before (%s)",
    async (_, bytes) => {
      for (const failAfter of [0, 150_000, 400_000, 1_500_000]) {
        const { source, state } = watched(bytes, failAfter);
        const types = new Set<string>(["record"]);
        const reading = async () => {
          for await (const items of readSource(source)) for (const { type } of items) types.add(type);
        };
        await expect(reading()).rejects.toBe(state.error);
        expect([...types]).toEqual(["record"]);
      }
    },
  );

  it.each(["plain", "gzip", "tar"] as const)(
    "is read only as far as needed, and closed (%s)",
    async (form) => {
      const { source, state } = watched(PACKED[form]);
      for await (const items of readSource(source)) if (items.length) break;
      expect(state.given).toBeLessThan(source.size * 0.7);
      expect(state.open).toBe(0);
    },
  );

  it.each(Object.entries(PACKED))("has its progress told, up to its size (%s)", async (_, bytes) => {
    const told: number[] = [];
    const items = await itemsOf(watched(bytes).source, { onBytes: (count) => told.push(count) });
    expect(items).toHaveLength(many.length);
    expect(told).toEqual(told.toSorted((x, y) => x - y));
    expect(told[0]).toBeLessThan(bytes.length);
    expect(told.at(-1)).toBe(bytes.length);
  });
});
