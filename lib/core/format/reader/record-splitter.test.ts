import { describe, expect, it } from "vitest";
import { LIMITS } from "@/lib/core/format/limits";
import { article, ndjson, outline, read, valuesOf } from "@/test/reading";

const docs = ["a", "b", "c"].map((id) => article(id));
const [a, b, c] = docs.map((doc) => JSON.stringify(doc)) as [string, string, string];
const pretty = (value: unknown): string => JSON.stringify(value, null, 2);
const reason = (pattern: RegExp) => ({ type: "broken", reason: expect.stringMatching(pattern) });

describe("layouts", () => {
  it.each(
    Object.entries({
      NDJSON: ndjson(docs),
      "no last line end": `${a}\n${b}\n${c}`,
      "one line": a + b + c,
      "commas without brackets": `${a},\n${b},\n${c}`,
      "array on one line": JSON.stringify(docs),
      "pretty array": pretty(docs),
      "array with a record to a line": `[\n${a},\n${b},\n${c}\n]`,
      "pretty documents run together": docs.map(pretty).join(""),
      "arrays run together": `[${a}]\n[${b},${c}]`,
      "pages in an array": `[[${a}],[${b},${c}]]`,
      wrapper: pretty({ articles: docs }),
      "wrapper with any name": JSON.stringify({ notícias: docs }),
      "wrapper named like a field": JSON.stringify({ objects: docs }),
      "wrapper in a wrapper": pretty({ data: { articles: docs } }),
      "a wrapper to a line": ndjson(docs.map((doc) => ({ items: [doc] }))),
      "JSON text sequence": `\x1e${a}\n\x1e${b}\n\x1e${c}\n\x1a`,
      "byte-order marks from concatenation": `\ufeff${a}\n\ufeff${b}\ufeff${c}`,
    }),
  )("reads %s without remark", async (_, text) => {
    const items = await read(text);
    expect(valuesOf(items)).toEqual(docs);
    expect(items).toHaveLength(3);
  });

  it.each(["\n", "\r\n", "\r"])("counts lines that end in %j", async (end) => {
    expect(outline(await read(["", a, "", b, c].join(end)))).toEqual(["a:2", "b:4", "c:5"]);
  });

  it("keeps a record's text as it came", async () => {
    const text = '{ "id":"a", "opaque_data":{"n":12345678901234567890,"f":1.0,"s":"\\u0000,]"} }';
    expect(await read(`[${text}]`)).toMatchObject([{ text }]);
  });

  it("drops trailing commas outside strings, with one note", async () => {
    const items = await read('[\n{"id":"a,}",\n"x":[1,],},\n{"id":"b",},\n]');
    expect(valuesOf(items)).toEqual([{ id: "a,}", x: [1] }, { id: "b" }]);
    expect(outline(items)).toEqual(["note:3", "a,}:2", "b:4"]);
  });

  it("passes over comments and code fences between records, with one note", async () => {
    const text = `# Export\n\`\`\`json\n[ // 2016\n${a}, /* two\nlines */\n${b}\n]\n\`\`\``;
    expect(outline(await read(text))).toEqual(["note:1", "a:4", "b:6"]);
  });

  it("gives values that are no documents as records, for the rules to judge", async () => {
    const values = [docs[0], 42, null, "text", [1, 2], [], {}, docs[1]];
    expect(valuesOf(await read(ndjson(values)))).toEqual(values);
    for (const alone of [42, null, "text", '{"no": "id"}'])
      expect(valuesOf(await read(ndjson([alone])))).toEqual([alone]);
    expect(valuesOf(await read(JSON.stringify([null, ...values])))).toEqual([null, ...values]);
  });
});

describe("wrappers", () => {
  it("notes each key beside the list", async () => {
    const items = await read(pretty({ total: 3, articles: docs, authors: [{ id: "x" }] }));
    expect(valuesOf(items)).toEqual(docs);
    expect(items.filter(({ type }) => type === "note")).toMatchObject([
      { line: 2, message: expect.stringMatching(/“total”.*not migrated: 3/) },
      { message: expect.stringContaining("“authors”") },
    ]);
  });

  it("reads every list of documents", async () => {
    const stub = { id: "s" };
    expect(valuesOf(await read(pretty({ stubs: [stub, docs[0]], articles: [stub] })))).toEqual([
      stub,
      docs[0],
      stub,
    ]);
  });

  it.each([
    { id: "x", articles: docs },
    { articles: docs, id: "x" },
    { content: { title: "No id" }, items: docs },
    { document: "migration.article", objects: { authors: [{ id: "x" }] } },
    { document: "migration.article", tags: [{ id: "x" }] },
    { document: "migration.article", data: [1, 2] },
    { opaque_data: { articles: docs } },
    { authors: [{ id: "x", name: "Redacção" }] },
  ])("does not take a document for one (%#)", async (document) => {
    expect(await read(pretty(document))).toMatchObject([{ value: document }]);
  });
});

describe("recovery", () => {
  it("says where and why a record is not JSON", async () => {
    expect(await read(`${a}\n{"id": "b" "x": 1}\n${c}`)).toMatchObject([
      { line: 1 },
      {
        ...reason(/line 2, column 12: expected a comma or \} but found “"x": 1\}”/),
        text: '{"id": "b" "x": 1}',
      },
      { line: 3 },
    ]);
  });

  it("loses only the line that is cut off, wherever the cut falls", async () => {
    for (let cut = 1; cut < b.length; cut++) {
      const items = await read(`${a}\n${b.slice(0, cut)}\n${c}\n{"id":"s"}\n`);
      expect(outline(items), b.slice(0, cut)).toEqual(["a:1", "broken:2", "c:3", "s:4"]);
      expect(items[1]).toMatchObject({ ...reason(/cut off/), text: b.slice(0, cut).trimEnd() });
    }
  });

  it.each([
    ["pretty documents", (parts: string[]) => parts.join("\n")],
    ["a pretty array", (parts: string[]) => `[\n${parts.join(",\n").replace(/^/gm, "  ")}\n]`],
    ["unindented documents", (parts: string[]) => parts.join("\n").replace(/^ +/gm, "")],
  ])("loses only the record that is cut off in %s", async (_, join) => {
    for (let cut = 2; cut < pretty(docs[1]).length - 1; cut++) {
      const text = join([pretty(docs[0]), pretty(docs[1]).slice(0, cut), pretty(docs[2])]);
      const items = await read(text);
      expect(
        items.map(({ type }) => type),
        text,
      ).toEqual(["record", "broken", "record"]);
      expect(text.split("\n")[items[2]!.line + 2]).toContain('"id": "c"');
    }
  });

  it("loses only the record that is cut off in an array on one line", async () => {
    for (let cut = 1; cut < b.length; cut++) {
      const items = await read(`[${a},${b.slice(0, cut)},${c}]`);
      expect(outline(items), b.slice(0, cut)).toEqual(["a:1", "broken:1", "c:1"]);
    }
  });

  it("finds a stub after a broken record on the same line", async () => {
    expect(outline(await read(`[{"id":"a","n":NaN},{"id":"s"}]`))).toEqual(["broken:1", "s:1"]);
  });

  it("finds a document that was appended to a cut-off file", async () => {
    expect(outline(await read(`${a.slice(0, 90)}${b}\n${c}`))).toEqual(["broken:1", "b:1", "c:2"]);
  });

  it("does not take a copy in opaque_data for a document", async () => {
    const text = `{"id":"x","n":NaN,"opaque_data":{"old":${a},"versions":[${b},${b}]}}\n${c}`;
    expect(outline(await read(text))).toEqual(["broken:1", "c:2"]);
  });

  it("does not pass half an article for a whole one when a bracket closes it early", async () => {
    const items = await read(`${a}\n${b.replace(',"metadata"', '},"metadata"')}\n${c}`);
    expect(items).toMatchObject([{ line: 1 }, reason(/closed there, yet goes on/), { line: 3 }]);
  });

  it("keeps a record with a raw line break in one piece", async () => {
    const items = await read(`${a}\n${b.replace("aprova", "apr\nova")}\n${c}`);
    expect(outline(items)).toEqual(["a:1", "broken:2", "c:4"]);
    expect(items[1]).toMatchObject(reason(/closing quotation mark but found the end of the line/));
  });

  it("lists each line that is not JSON", async () => {
    const text = `<b>Warning</b>: slow\n[2020-01-01] started\n${a}\n2 done\n// ${b}\n{'id': 1}\n7\n${c}`;
    const lines = ["broken:1", "broken:2", "a:3", "broken:4", "broken:5", "broken:6", "record:7", "c:8"];
    expect(outline(await read(text))).toEqual(lines);
  });

  it.each([`[${a},${b}`, `[${a},${b},${c.slice(0, 50)}`, `{"articles":[${a},${b}]`])(
    "reports once that a list is cut off (%#)",
    async (text) => {
      expect(await read(text)).toMatchObject([{ value: docs[0] }, { value: docs[1] }, reason(/cut off/)]);
    },
  );
});

describe("limits", () => {
  const nested = (depth: number) => `{"id":"n","x":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;

  it("refuses nesting just past the limit, and far past it", async () => {
    const text = [nested(LIMITS.jsonDepth), nested(LIMITS.jsonDepth + 1), nested(300_000), a].join("\n");
    const tooDeep = reason(/deeper than the limit of 200/);
    expect(await read(text)).toMatchObject([{ type: "record" }, tooDeep, tooDeep, { line: 4 }]);
  });

  it.each([
    ["lines", (huge: string) => `${a}\n${huge}\n{"id":"s"}`],
    ["one line", (huge: string) => `[${a},${huge},{"id":"s"}]`],
  ])("passes over a document that is too large, in %s", async (_, lay) => {
    const items = await read(lay(JSON.stringify(article("huge", "x".repeat(LIMITS.documentBytes * 1.1)))));
    expect(items).toMatchObject([{ value: docs[0] }, reason(/limit of 16 MB/), { value: { id: "s" } }]);
    expect((items[1] as { text: string }).text.length).toBeLessThan(5000);
  });

  it("streams a wrapper that is larger than any document may be", async () => {
    const articles = Array.from({ length: 18 }, (_, n) => article(`n${n}`, "x".repeat(1 << 20)));
    expect(outline(await read(JSON.stringify({ articles })))).toEqual(articles.map(({ id }) => `${id}:1`));
  });

  it("gives up on a file in which nothing can be read any more", async () => {
    const items = await read(`${a}\n${"x\n".repeat(LIMITS.brokenInARow * 20)}`);
    expect(items).toHaveLength(LIMITS.brokenInARow + 2);
    expect(items.at(-1)).toMatchObject({
      type: "refused",
      reason: expect.stringContaining("10,000 records"),
    });
  });
});
