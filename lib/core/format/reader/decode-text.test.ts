import { describe, expect, it } from "vitest";
import { article, ndjson, outline, read, valuesOf, windows1252 } from "@/test/reading";

const utf16le = (text: string) => Buffer.from(text, "utf16le");
const utf32le = (text: string) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)!).buffer);

describe("wide encodings", () => {
  // Several blocks long, so that characters fall across their edges.
  const docs = Array.from({ length: 60 }, (_, n) => article(`n${n}`, "😀ç新".repeat(1000 + n)));

  it.each([
    ["UTF-16 LE", utf16le],
    ["UTF-16 BE", (text: string) => utf16le(text).swap16()],
    ["UTF-32 LE", utf32le],
    ["UTF-32 BE", (text: string) => utf32le(text).swap32()],
  ])("reads %s, with a note if it has no mark", async (name, encode) => {
    const marked = await read(encode(`\ufeff${ndjson(docs).replaceAll("\n", "\r\n")}`));
    expect(outline(marked)).toEqual(docs.map(({ id }, n) => `${id}:${n + 1}`));
    expect(valuesOf(marked)).toEqual(docs);
    const [note, ...rest] = await read(encode(JSON.stringify(docs)));
    expect(note).toMatchObject({ type: "note", message: expect.stringContaining(name) });
    expect(valuesOf(rest)).toEqual(docs);
  });

  it("reads UTF-8 on one long line", async () => {
    expect(valuesOf(await read(JSON.stringify(docs)))).toEqual(docs);
  });

  it("keeps half a surrogate pair as an escape", async () => {
    expect(await read(utf16le('\ufeff{"id":"a\ud83d"}'))).toMatchObject([{ text: '{"id":"a\\ud83d"}' }]);
  });
});

describe("Windows-1252", () => {
  it("is noted where it first shows, however late", async () => {
    const plain = Array.from({ length: 3000 }, (_, n) => ({ id: `n${n}`, legacy_id: "x".repeat(100) }));
    const last = article("z", "5 € — “É” «AMANHÃ»");
    const items = await read(windows1252(ndjson([...plain, last, last])));
    expect(valuesOf(items)).toEqual([...plain, last, last]);
    expect(items.filter(({ type }) => type === "note")).toMatchObject([{ line: 3001 }]);
  });

  it("is not taken for UTF-8 where it happens to be valid as that", async () => {
    const doc = { id: "ação", a: "AMANHÃ»", b: "É”" };
    expect(valuesOf(await read(windows1252(JSON.stringify(doc, null, 2))))).toEqual([doc]);
  });

  it("may be mixed with UTF-8, by line or within one", async () => {
    const [a, b] = [article("a"), article("b", "Ελλάδα à noite")];
    const mixedLine = [Buffer.from('{"id":"eleição 😀'), windows1252(' “são”"}\n')];
    const bytes = Buffer.concat([windows1252(ndjson([a])), Buffer.from(ndjson([b])), ...mixedLine]);
    expect(valuesOf(await read(bytes))).toEqual([a, b, { id: "eleição 😀 “são”" }]);
  });

  it("is not suspected because of a cut in the middle of a character", async () => {
    const bytes = Buffer.concat([Buffer.from('{"id":"ç').subarray(0, -1), Buffer.from('\n{"id":"ç"}')]);
    expect(outline(await read(bytes))).toEqual(["broken:1", "ç:2"]);
  });
});
