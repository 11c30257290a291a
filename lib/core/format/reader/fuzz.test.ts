import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { article, itemsOf, ndjson, read, tarOf, valuesOf } from "@/test/reading";
import { RecordSplitter } from "./record-splitter";
import { scanJson } from "./scan-json";
import type { ByteSource } from "./types";

// FUZZ_SEED and FUZZ_TIMES are for a longer search by hand.
const runs = (numRuns: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: numRuns * Number(process.env.FUZZ_TIMES ?? 1),
});

const documents = fc
  .array(fc.tuple(fc.string({ unit: "binary", maxLength: 30 }), fc.json({ maxDepth: 3 })), {
    minLength: 1,
    maxLength: 5,
  })
  .map((parts) =>
    parts.map(([title, json], n) => ({ ...article(`n${n}`, title), opaque_data: JSON.parse(json) })),
  );

const layout = fc.constantFrom<(values: unknown[]) => string>(
  ndjson,
  (values) => JSON.stringify(values),
  (values) => JSON.stringify(values, null, 2),
  (values) => JSON.stringify({ articles: values }, null, "\t"),
  (values) => values.map((value) => JSON.stringify(value, null, 4)).join("\n"),
);

const encoding = fc.constantFrom<(text: string) => Buffer>(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(text.replaceAll("\n", "\r"), "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
);

const packing = fc.constantFrom<(bytes: Buffer) => Promise<Uint8Array>>(
  async (bytes) => bytes,
  async (bytes) => gzipSync(bytes),
  async (bytes) => zipSync({ "a.json": bytes }, { mtime: new Date(2020, 0) }),
  (bytes) => tarOf({ "a.json": bytes }),
  async (bytes) => gzipSync(await tarOf({ "a.json": bytes })),
);

const JUNK = [...'{}[]",:\\\n \0x1é', '{"id":', '"articles":[', "null", "\ufeff"];
const damage = fc.array(
  fc.record({ at: fc.nat(), cut: fc.oneof(fc.nat(2), fc.nat(300)), put: fc.constantFrom("", ...JUNK) }),
  { minLength: 1, maxLength: 4 },
);

function damaged(text: string, edits: { at: number; cut: number; put: string }[]): string {
  for (const { at, cut, put } of edits) {
    const start = at % (text.length + 1);
    text = text.slice(0, start) + put + text.slice(start + cut);
  }
  return text;
}

function inChunks(bytes: Uint8Array, sizes: number[]): ByteSource {
  return {
    name: "f",
    size: bytes.length,
    async *read(start, end) {
      for (let at = start, n = 0; at < end; n++) {
        yield bytes.subarray(at, (at = Math.min(end, at + sizes[n % sizes.length]!)));
      }
    },
  };
}

const chunkSizes = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 4 });

describe("the reader, on generated files", () => {
  it("gives the same documents in any layout, encoding and packing", () =>
    fc.assert(
      fc.asyncProperty(documents, layout, encoding, packing, async (docs, lay, encode, pack) => {
        const items = await read(await pack(encode(lay(docs))));
        expect(JSON.stringify(valuesOf(items))).toBe(JSON.stringify(docs));
        expect(items.filter(({ type }) => type === "broken" || type === "refused")).toEqual([]);
      }),
      runs(150),
    ));

  it("never throws on damaged bytes, always says something, and says the same however they arrive", () =>
    fc.assert(
      fc.asyncProperty(
        documents,
        layout,
        encoding,
        packing,
        damage,
        chunkSizes,
        async (docs, lay, encode, pack, edits, sizes) => {
          const whole = Buffer.from(await pack(encode(lay(docs))));
          const bytes = Buffer.from(damaged(whole.toString("latin1"), edits), "latin1");
          const items = await read(bytes);
          expect(items.length).toBeGreaterThan(0);
          expect(await itemsOf(inChunks(bytes, sizes))).toEqual(items);
        },
      ),
      runs(200),
    ));

  it("accounts for every word of damaged text, on its right line", () =>
    fc.assert(
      fc.asyncProperty(documents, layout, damage, async (docs, lay, edits) => {
        const text = damaged(lay(docs), edits).toWellFormed();
        const items = await read(text);
        // A refusal and a key beside a wrapper's list are told in words, not quoted whole.
        fc.pre(
          !items.some(
            (item) => item.type === "refused" || (item.type === "note" && /beside/.test(item.message)),
          ),
        );
        const texts = items.flatMap((item) => ("text" in item ? [item] : []));
        const lines = text.replaceAll(",", "").split("\n");
        for (const item of texts) {
          if (item.type === "record") expect(JSON.parse(item.text)).toEqual(item.value);
          expect(lines[item.line - 1]).toContain(item.text.replaceAll(",", "").split("\n")[0]);
        }
        const told = texts.map((item) => item.text).join("");
        // A wrapper's keys belong to no record, and damage can make a wrapper of anything.
        const letters = (from: string) => from.replace(/[^\p{L}\d]/gu, "");
        const mayBeWrapped = /"articles"|^\{\s*"[^"]*":\s*\[/m.test(text) || lay(docs).includes('"articles"');
        if (!mayBeWrapped) expect(letters(told)).toBe(letters(text));
        expect(told.split("Redacção").length).toBe(text.split("Redacção").length);
      }),
      runs(1000),
    ));

  it("keeps every NDJSON line but the damaged one", () =>
    fc.assert(
      fc.asyncProperty(documents, damage, async (docs, edits) => {
        const line = damaged(JSON.stringify(article("x")), edits);
        const values = valuesOf(await read(`${ndjson(docs)}${line}\n${ndjson(docs)}`));
        expect(JSON.stringify(values.slice(0, docs.length))).toBe(JSON.stringify(docs));
        expect(JSON.stringify(values.slice(-docs.length))).toBe(JSON.stringify(docs));
      }),
      runs(500),
    ));

  it("splits long text alike wherever its pieces end", () =>
    fc.assert(
      fc.property(layout, damage, fc.integer({ min: 500, max: 90_000 }), (lay, edits, size) => {
        const docs = Array.from({ length: 300 }, (_, n) =>
          article(`n${n}`, "é\\".repeat(n % 97 ? n : 30_000)),
        );
        const text = damaged(lay(docs), edits);
        const split = (step: number) => {
          const splitter = new RecordSplitter("f");
          const pieces = Array.from({ length: Math.ceil(text.length / step) }, (_, n) =>
            text.slice(n * step, (n + 1) * step),
          );
          return JSON.stringify([...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.end()]);
        };
        expect(split(size) === split(text.length)).toBe(true);
      }),
      runs(12),
    ));

  it("scans as whole exactly what JSON.parse accepts", () =>
    fc.assert(
      fc.property(fc.json(), damage, (json, edits) => {
        const text = damaged(json, edits).replace(/ +$|\n/g, "");
        const { outcome, end, trailingCommas } = scanJson(text, 0, Infinity);
        const isWhole = outcome === "whole" && !text.slice(end).replaceAll(" ", "") && !trailingCommas.length;
        if (isWhole) JSON.parse(text);
        else expect(() => JSON.parse(text)).toThrow();
      }),
      runs(1000),
    ));
});
