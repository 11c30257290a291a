import fc from "fast-check";
import { extract } from "tar-stream";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/core/format/limits";
import { packUpload } from "./pack-upload";

const picked = (path: string, text = "{}") => ({ path, file: new Blob([text]) });

async function untar(blob: Blob): Promise<[string, string][]> {
  const archive = extract();
  archive.end(Buffer.from(await blob.arrayBuffer()));
  const members: [string, string][] = [];
  for await (const entry of archive) {
    const chunks: Buffer[] = [];
    for await (const chunk of entry) chunks.push(chunk as Buffer);
    members.push([entry.header.name, Buffer.concat(chunks).toString()]);
  }
  return members;
}

test("one file goes as it is, under its own name", () => {
  const one = picked("2015.ndjson.gz");
  const { name, body } = packUpload([one]);
  expect(name).toBe("2015.ndjson.gz");
  expect(body).toBe(one.file);
});

test("several files make the same tar in whatever order they were picked", async () => {
  const files = [picked("part-10.json", "ten"), picked("part-2.json", "two"), picked("empty", "")];
  const { name, body } = packUpload(files);
  expect(name).toBe("empty and 2 more files");
  expect(await untar(body)).toEqual([
    ["empty", ""],
    ["part-2.json", "two"],
    ["part-10.json", "ten"],
  ]);
  expect(await packUpload(files.toReversed()).body.text()).toBe(await body.text());
});

test("a folder gives the batch its name", () => {
  expect(packUpload([picked("export/a.json"), picked("export/2016/b.json")]).name).toBe("export");
});

test("names of any length and script survive", async () => {
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 1100 }),
    fc.constantFrom("a", "ç", "新"),
    async (length, letter) => {
      const path = `b/${letter.repeat(length)}`;
      const text = "x".repeat(length);
      expect(await untar(packUpload([picked("a"), picked(path, text)]).body)).toEqual([
        ["a", "{}"],
        [path, text],
      ]);
    },
  );
  // With 988 letters, the length of the name's record gains a digit by counting its own.
  await fc.assert(property, {
    seed: 7,
    numRuns: 40,
    examples: [
      [98, "a"],
      [99, "a"],
      [512, "a"],
      [987, "a"],
      [988, "a"],
    ],
  });
});

test("nothing, or too much, is refused before it is sent", () => {
  expect(() => packUpload([])).toThrow("no files");
  expect(() => packUpload([{ path: "big", file: { size: LIMITS.uploadBytes * 2 } as Blob }])).toThrow(
    "an upload may be 4.3 GB",
  );
});
