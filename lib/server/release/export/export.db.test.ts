import { createHash } from "node:crypto";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { exportBatch } from "@/lib/api/push";
import { uploadAndRead } from "@/test/api";
import { countsOf, editor, exportOf, picture, story } from "@/test/archive";
import { signedBatchOf } from "@/test/pushing";
import { zipExport } from "./zip-export";

const OPAQUE = '"opaque_data":{"z":9007199254740993,"a":1.0}';
const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

test("an unsigned batch has no export", async () => {
  const id = await uploadAndRead([story("unsigned")]);
  await expect(editor(exportBatch, { params: { id }, query: {} })).rejects.toMatchObject({ status: 409 });
});

test("objects go on first reference, or in every document; the zip holds the same with a manifest", async () => {
  const first = JSON.stringify(story("a", { hero: "p", media: [picture("p")] }));
  const id = await signedBatchOf(
    `${first}\n${JSON.stringify(story("b", { hero: "p" })).slice(0, -1)},${OPAQUE}}\n`,
  );
  const params = { id };
  const plain = await exportOf(id);
  const whole = await (await editor(exportBatch, { params, query: { selfContained: "true" } })).text();
  expect([plain, whole].map((text) => text.match(/p\.jpg/g)!.length)).toEqual([1, 2]);
  for (const text of [plain, whole]) expect(text).toContain(OPAQUE);

  const zip = new Uint8Array(
    await (await editor(exportBatch, { params, query: { format: "zip" } })).arrayBuffer(),
  );
  const files = unzipSync(zip);
  const documents = files["documents.ndjson"]!;
  expect(strFromU8(documents)).toBe(plain);
  expect(JSON.parse(strFromU8(files["manifest.json"]!))).toMatchObject({
    counts: { documents: 2, objects: 1 },
    signature: { sha256: sha256(documents) },
    files: [{ name: "documents.ndjson", bytes: documents.length, sha256: sha256(documents) }],
  });
  expect(await countsOf(await uploadAndRead(zip))).toMatchObject({ documents: 2, unreadable: 0 });
});

test("a large export is split between lines", async () => {
  async function* pieces() {
    yield* ["one\n", "two\n", "three\n"];
  }
  const chunks = [];
  for await (const chunk of zipExport(pieces(), {}, 8)) chunks.push(chunk);
  const files = unzipSync(Buffer.concat(chunks));
  expect(["documents.ndjson", "documents-2.ndjson"].map((name) => strFromU8(files[name]!))).toEqual([
    "one\ntwo\n",
    "three\n",
  ]);
});
