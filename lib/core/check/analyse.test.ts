import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { assemble } from "@/lib/core/format/assemble";
import { coveredFields, FORMAT_FIELDS } from "@/lib/core/format/fields";
import type { Json, JsonObject } from "@/lib/core/format/json";
import { MigrationDocument } from "@/lib/core/format/schema";
import { exampleArticle, exampleRecord } from "@/lib/core/rules/example-article";
import type { Example } from "@/lib/core/rules/rule";
import { analyse } from "./analyse";
import { MemorySet } from "./memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis, Change, Policy } from "@/lib/core/model/types";

function fromText(text: string, changes: Change[] = [], policy: Partial<Policy> = {}): Analysis {
  const analysis = analyse({ text, value: JSON.parse(text) as Json }, changes, {
    ...DEFAULT_POLICY,
    ...policy,
  });
  if (analysis.kind === "unreadable") throw new Error(analysis.findings[0]?.message);
  return analysis;
}

const textWith = (set: Example["set"]): string => JSON.stringify(exampleRecord({ title: "", set }));
const sent = ({ body, definitions }: Analysis): JsonObject =>
  JSON.parse(assemble(body, definitions)) as JsonObject;
const loud = ({ findings }: Analysis): string[] =>
  findings.filter(({ level }) => level !== "note").map(({ rule, pointer }) => `${rule} ${pointer}`);

describe("what is sent", () => {
  it("is a faultless article as it came", () => {
    const analysis = fromText(textWith({}));
    expect(sent(analysis)).toEqual(exampleArticle());
    expect(analysis).toMatchObject({
      kind: "article",
      key: "article:ferry",
      legacyId: "4821",
      title: "Night ferry returns after eleven years",
      published: 1431003600,
      layout: ["block:paragraph", "block:quote", "hero:image"],
      findings: [],
    });
  });

  it("has a kind and a revision, and no absent values", () => {
    const text =
      '{"id":"a","hidden":null,"content":{"hero":[],"title":"T"},"objects":{"authors":[{"id":"b","photo":""}]}}';
    expect(sent(fromText(text))).toEqual({
      document: "migration.article",
      revision: "0.10",
      id: "a",
      content: { title: "T" },
      objects: { authors: [{ id: "b" }] },
    });
  });

  it("drops a stub's metadata and follows none of its references", () => {
    const analysis = fromText(textWith({ "/content": [] }));
    expect(analysis).toMatchObject({ kind: "stub", references: [], published: null });
    expect(Object.keys(sent(analysis))).toEqual(["document", "revision", "id", "legacy_id", "objects"]);
  });

  it("closes up what a change removed, while findings keep their places", () => {
    const analysis = fromText(textWith({ "/content/body/1/html": "a\u0000" }), [
      { pointer: "/content/body/0", op: "remove" },
    ]);
    expect(sent(analysis).content).toMatchObject({ body: [{ type: "quote" }] });
    expect(loud(analysis)).toEqual(["forbidden-character /content/body/1/html"]);
  });

  it("keeps opaque_data byte for byte, but for line breaks", () => {
    const opaque =
      '{ "n": 12345678901234567891,\r\n "f":1.0, "s":"\\u0000\\u00e9\\"}", "2":[1E3], "1":{"opaque_data":0} }';
    const { body } = fromText(`{"x":{"opaque_data":1},"opaque\\u005fdata" :\n${opaque} ,"id":"a"}`);
    expect(body.endsWith(`,"opaque_data":${opaque.replace("\r\n", "")}}`)).toBe(true);
  });

  it("does not round big integers", () => {
    const text = `{"id":9007199254740993,"legacy_id":9007199254740992,"ref":[9007199254740995,1e21,1000000000000000000001],
      "objects":{"authors":[{"id":-12345678901234567891,"uid":12345678901234567892}]}}`;
    const { id, legacyId, body, definitions } = fromText(text);
    expect([id, legacyId]).toEqual(["9007199254740993", "9007199254740992"]);
    expect(body).toContain('"ref":[9007199254740995,1e+21,1000000000000000000001]');
    expect(definitions[0]?.json).toBe('{"id":"-12345678901234567891","uid":12345678901234567892}');
  });

  it("keeps a big integer exact on its way into opaque_data", () => {
    const resolutions = { "unknown-field:/ref": { action: "keep" as const } };
    const { body } = fromText('{"id":"a","ref":9007199254740993,"opaque_data":{"n":9007199254740992}}', [], {
      resolutions,
    });
    expect(body).toContain('"n":9007199254740992');
    expect(body).toMatch(/opaque_data.*:9007199254740993/);
  });

  it("passes on fields outside the format, whatever they are called", () => {
    const text =
      '{"id":"a","__proto__":{"polluted":1},"constructor":2,"objects":{"polls":[{"id":1}],"authors":[{"id":"b"}]}}';
    const analysis = fromText(text);
    expect(analysis.body).toContain('"__proto__":{"polluted":1},"constructor":2');
    expect(sent(analysis).objects).toEqual({ polls: [{ id: 1 }], authors: [{ id: "b" }] });
    expect({}).not.toHaveProperty("polluted");
  });
});

describe("the source digest", () => {
  const digest = (text: string, changes?: Change[], policy?: Partial<Policy>) =>
    fromText(text, changes, policy).sourceDigest;

  it("ignores indentation, escapes, the order of fields, fixes and resolutions", () => {
    const first = digest('{"id":"é","k":1,"content":{"title":"T","body":[]},"opaque_data":{"a":["é",1]}}');
    const second =
      '{ "opaque_data": {\n "a": [ "\\u00e9", 1 ] }, "content": {"body": [], "title": "T"}, "k": 1, "id": "\\u00e9" }';
    const policy = { resolutions: { "unknown-field:/k": { action: "drop" as const } } };
    expect(digest(second, [{ pointer: "/content/title", op: "set", value: "U" }], policy)).toBe(first);
  });

  it("tells apart records that differ only in what is not sent, or in what parsing loses", () => {
    const variants = [
      '"legacy_id":"1"',
      '"legacy_id":1',
      '"legacy_id":"1","revision":"0.10"',
      '"metadata":{"published":1}',
      '"metadata":{"published":2}',
      '"opaque_data":1',
      '"opaque_data":1.0',
      '"opaque_data":9007199254740993',
      '"opaque_data":9007199254740992',
      '"content":{"body":[]}',
      '"content":{"body":[null]}',
      '"objects":{"authors":[{"name":"A"}]}',
      '"objects":{"authors":[{"name":"B"}]}',
    ];
    expect(new Set(variants.map((fields) => digest(`{"id":"a",${fields}}`))).size).toBe(variants.length);
  });
});

describe("resolutions", () => {
  const mapped = (cause: string, to: string): Partial<Policy> => ({
    resolutions: { [cause]: { action: "map", to } },
  });

  it("clear the faults that they cure", () => {
    const text = textWith({ "/content/title": undefined, "/content/headline": "Ferry is back" });
    expect(loud(fromText(text))).toContain("no-title /content/title");
    expect(loud(fromText(text, [], mapped("unknown-field:/content/headline", "/content/title")))).toEqual([
      "unknown-field /content/headline",
    ]);
  });

  it("show the faults that they bring to light, with a fix that works on the source", () => {
    const text = textWith({ "/content/kicker": "Port\u0000" });
    const policy = mapped("unknown-field:/content/kicker", "/content/alternate_title");
    const error = fromText(text, [], policy).findings.find(({ level }) => level === "error");
    expect(error).toMatchObject({ rule: "forbidden-character", pointer: "/content/kicker" });
    expect(sent(fromText(text, error?.fixes?.[0]?.changes, policy)).content).toMatchObject({
      alternate_title: "Port",
    });
  });

  it("define the media that they make, and keep the paths of later blocks", () => {
    const text = textWith({
      "/content/body/0/html": 'Before <img src="https://example.org/a.jpg"> after',
      "/content/body/2": { type: "media", media: { type: "image", id: "quay" } },
    });
    const { references, definitions } = fromText(text, [], mapped("inline-image", "image-block"));
    const inBody = references.filter(({ role }) => role === "body-medium");
    expect(inBody.map(({ path }) => path)).toEqual(["/content/body/0/html", "/content/body/2/media/id"]);
    expect(definitions.map(({ key }) => key)).toContain(inBody[0]?.keys[0]);
  });
});

it("gives each definition its references, its faults and, once fixed, its source", () => {
  const text = textWith({ "/objects/media/0/url": "/quay.jpg", "/objects/media/0/author_ids": ["desk"] });
  const medium = (changes: Change[]) =>
    fromText(text, changes).definitions.find(({ key }) => key === "media.image:quay");
  expect(medium([])).toMatchObject({
    label: "The quay",
    sourceJson: null,
    references: [{ keys: ["author:desk"], role: "credit", path: "/objects/media/0/author_ids/0" }],
    faults: [{ rule: "relative-url" }],
  });
  const fixed = medium([
    { pointer: "/objects/media/0/url", op: "resolve-url", value: "https://example.org" },
  ]);
  expect(fixed).toMatchObject({ faults: [], sourceJson: medium([])?.json });
});

it("records which fields of the format a document fills", () => {
  const { coverage } = fromText(
    '{"id":"a","legacy_id":"","objects":{"media":[],"taxonomies":[{"type":"tag","id":"b"}]},"opaque_data":{"a":1}}',
  );
  expect(coveredFields(coverage).map(({ pattern }) => pattern)).toEqual([
    "/id",
    "/objects",
    "/objects/taxonomies",
    "/objects/taxonomies/*/id",
    "/objects/taxonomies/*/type",
    "/opaque_data",
  ]);
});

it("keeps keys and causes short and storable", () => {
  const long = "é\u0000\ud800".repeat(900);
  const { key, legacyId, definitions, findings } = fromText(
    JSON.stringify({
      id: long,
      legacy_id: long,
      [long]: 1,
      objects: { taxonomies: [{ type: long, id: "a", name: long }] },
    }),
  );
  const stored = [
    key,
    legacyId!,
    definitions[0]!.key,
    definitions[0]!.nameKey!,
    ...findings.map(({ cause }) => cause),
  ];
  for (const text of stored) {
    expect(Buffer.byteLength(text)).toBeLessThan(2000);
    expect(text.isWellFormed() && !text.includes("\0")).toBe(true);
  }
  expect(Math.max(...findings.map(({ cause }) => cause.length))).toBeLessThanOrEqual(300);
});

it("survives any value in any field, and sends only what the schema allows when it finds nothing", () => {
  const pointers = FORMAT_FIELDS.flatMap(({ pattern, list }) =>
    list ? [pattern, `${pattern}/0`] : [pattern],
  );
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }),
    fc.constantFrom("", [], {}, 0, "quay", [null], [[]], 1e300),
  );
  const change = fc.record({
    pointer: fc.constantFrom(...pointers.map((p) => p.replaceAll("*", "0"))),
    value,
  });
  fc.assert(
    fc.property(
      fc.array(change, { minLength: 1, maxLength: 3 }),
      fc.constantFrom("0.9", "0.10"),
      (edits, revision) => {
        const changes = edits.map((edit) => ({
          pointer: edit.pointer,
          op: "set",
          value: edit.value as Json,
        }));
        const text = JSON.stringify(applyChanges({ ...exampleArticle(), revision }, changes));
        const record = { text, value: JSON.parse(text) as Json };
        const analysis = analyse(record, [], DEFAULT_POLICY);
        const set = new MemorySet();
        set.add(analysis, { file: "a", line: 1 });
        const [verdict] = set.results();
        expect(JSON.stringify(record.value)).toBe(text);
        if (analysis.kind === "unreadable" || verdict!.findings.some(({ rule }) => rule !== "older-dialect"))
          return;
        expect(MigrationDocument.safeParse(sent(analysis)).error?.issues).toBeUndefined();
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});
