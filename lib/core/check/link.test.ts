import { describe, expect, it } from "vitest";
import type { Json, JsonObject } from "@/lib/core/format/json";
import { otherArticle, subArticle } from "@/lib/core/rules/example-article";
import { analyse } from "./analyse";
import { link } from "./link";
import { MemorySet } from "./memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis, Change, Policy, CheckResult } from "@/lib/core/model/types";

/** The results of documents that have different ids, with changes laid over them by position. */
function check(
  documents: JsonObject[],
  rules: Partial<Policy> = {},
  changes: Change[][] = [],
): (CheckResult & { body: Json })[] {
  const policy = { ...DEFAULT_POLICY, ...rules };
  const set = new MemorySet(policy);
  const analyses = documents.map((value, index) => {
    const analysis = analyse(
      { text: JSON.stringify(value), value },
      changes[index] ?? [],
      policy,
    ) as Analysis;
    set.add(analysis, { file: "a", line: index + 1 });
    return analysis;
  });
  return analyses.map((analysis, documentId) => ({
    ...link(analysis, { documentId, standing: "current", rival: null }, set, policy),
    body: JSON.parse(analysis.body) as Json,
  }));
}

const loud = (result?: CheckResult): string[] =>
  result!.findings
    .filter(({ level }) => level !== "note")
    .map(({ level, rule, pointer }) => `${level} ${rule} ${pointer}`);
const needed = (result?: CheckResult): string[] => result!.needs.map(({ key }) => key).sort();

const signed = (id: string, ...authors: string[]): JsonObject => ({
  ...otherArticle(id),
  metadata: { published: 1431003600, authors: authors.map((author) => ({ id: author })) },
});

const staff = (photo: JsonObject = {}): JsonObject => ({
  id: "staff",
  objects: {
    authors: [
      { id: "ana", name: "Ana", photo: "face" },
      { id: "rui", name: "Rui" },
    ],
    media: [{ type: "image", id: "face", author_ids: ["ana"], ...photo }],
  },
});

describe("a fault in a shared object", () => {
  const documents = [staff({ url: "https://example.org/à" }), signed("a", "rui", "ana"), signed("b", "rui")];

  it("blocks each article that reaches it, at the reference, and no other", () => {
    const [origin, user, bystander] = check(documents);
    expect(loud(origin)).toEqual(["error unencoded-url /objects/media/0/url"]);
    expect(loud(user)).toEqual(["error unencoded-url /metadata/authors/1/id"]);
    expect(loud(bystander)).toEqual([]);
    const [error, carried] = [origin, user].map((result) =>
      result!.findings.find(({ level }) => level === "error")!,
    );
    expect(carried).toMatchObject({ cause: error!.cause, fixes: error!.fixes, ownerId: 0 });
    expect(carried!.message).toContain("by way of the author “Ana”");
  });

  it("is cleared for all by one fix", () => {
    const { changes } = check(documents)[1]!.findings.find(({ level }) => level === "error")!.fixes![0]!;
    expect(check(documents, {}, [changes]).flatMap(loud)).toEqual([]);
  });

  it("is reported once in an article that defines and uses the object", () => {
    const [result] = check([{ ...signed("a", "ana"), objects: documents[0]!.objects }]);
    expect(loud(result)).toEqual(["error unencoded-url /objects/media/0/url"]);
  });

  it("comes from the winner, not from a repeated definition", () => {
    const again = { ...signed("a", "ana"), objects: documents[0]!.objects };
    expect(loud(check([documents[0]!, again])[1])).toEqual(["error unencoded-url /metadata/authors/0/id"]);
    const fix = [{ pointer: "/objects/media/0/url", op: "encode-url" }];
    expect(check([documents[0]!, again], {}, [fix]).flatMap(loud)).toEqual([]);
  });
});

describe("a gap in a shared object", () => {
  const documents = [staff({ licence: "CC" }), signed("a", "ana")];
  const cause = "unknown-field:/objects/media/*/licence";

  it("is a note of the same cause on its users, whatever its level is set to", () => {
    const [origin, user] = check(documents, { levels: { "unknown-field": "warning" } });
    expect(origin!.findings.find((finding) => finding.cause === cause)?.level).toBe("warning");
    expect(user!.findings.find((finding) => finding.cause === cause)).toMatchObject({
      level: "note",
      ownerId: 0,
    });
  });

  it("blocks its users when it is held", () => {
    const [, user] = check(documents, { resolutions: { [cause]: { action: "hold" } } });
    expect(loud(user)).toEqual(["error held-article /metadata/authors/0/id"]);
  });
});

it("needs what a document defines and all that it reaches, round a circle too", () => {
  const related = {
    ...otherArticle("b"),
    metadata: { published: 1, related: [{ type: "media", id: "face" }] },
  };
  const [stub, article, relating] = check([staff(), signed("a", "ana"), related]);
  expect(needed(stub)).toEqual(["author:ana", "author:rui", "media.image:face"]);
  expect(needed(article)).toEqual(["author:ana", "media.image:face"]);
  expect(needed(relating)).toEqual(["author:ana", "media.image:face"]);
});

it("resolves a reference to an object of a type outside the format, and takes a missing one as only a gap", () => {
  const withHero = (id: string) => ({ ...signed(id), content: { title: "T", hero: { type: "audio", id } } });
  const [, found, missing] = check([
    { id: "s", objects: { media: [{ type: "audio", id: "a" }] } },
    withHero("a"),
    withHero("b"),
  ]);
  expect(needed(found)).toEqual(["media.audio:a"]);
  expect(loud(missing)).toEqual(["gap unknown-type /content/hero/type"]);
});

it("flags each member of a cycle, and not an article that only leads into it", () => {
  const results = check([
    otherArticle("a", subArticle("b")),
    otherArticle("b", subArticle("a")),
    otherArticle("c", subArticle("a")),
  ]);
  expect(results.map((result) => loud(result).length)).toEqual([1, 1, 0]);
});

it("changes and mutes levels, but not those of errors", () => {
  const article = { id: "a", hidden: "yes", content: {} };
  const [result] = check([article], {
    levels: { "wrong-type": "muted", "no-title": "muted", "no-body": "note", "missing-heading": "warning" },
  });
  expect(loud(result)).toEqual([
    "error wrong-type /hidden",
    "warning no-published /metadata/published",
    "warning missing-heading /document",
    "warning missing-heading /revision",
  ]);
});

describe("a merge", () => {
  const twins = {
    id: "staff",
    objects: { authors: ["ana", "ana2", "ana3"].map((id) => ({ id, name: "Ana" })) },
  };
  const merges = { "author:ana2": "ana", "author:ana3": "ana2" };

  it("re-points references, names the survivor once, and sends only the survivor", () => {
    const [stub, one, both] = check([twins, signed("a", "ana3"), signed("b", "ana2", "ana")], { merges });
    for (const result of [one, both])
      expect(result!.body).toMatchObject({ metadata: { authors: [{ id: "ana" }] } });
    for (const result of [stub, one, both]) expect(needed(result)).toEqual(["author:ana"]);
  });

  it("clears the warning about the name", () => {
    expect(loud(check([twins])[0])).toHaveLength(2);
    expect(loud(check([twins], { merges })[0])).toEqual([]);
  });

  it("that goes round in a circle changes nothing", () => {
    const [, article] = check([twins, signed("a", "ana")], {
      merges: { "author:ana": "ana2", "author:ana2": "ana" },
    });
    expect(needed(article)).toEqual(["author:ana"]);
  });
});
