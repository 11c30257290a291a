import { describe, expect, it } from "vitest";
import { analyse } from "@/lib/core/check/analyse";
import { MemorySet } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Finding } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { generateArticles } from "./generate-articles";
import { repeatDocuments } from "./repeat-documents";
import { fingerprintOf } from "@/lib/core/rules/repeats/fingerprint";

function faultsOf(documents: Iterable<JsonObject>): Finding[][] {
  const set = new MemorySet();
  for (const document of documents) {
    const text = JSON.stringify(document);
    set.add(analyse({ text, value: JSON.parse(text) }, [], DEFAULT_POLICY), { file: "f", line: 1 });
  }
  return [...set.results()].map(({ findings }) => findings.filter(({ level }) => level !== "note"));
}

const part = { seed: 1, from: 0, count: 1500 };

describe("a generated archive", () => {
  it("depends on its seed alone", () => {
    const of = (seed: number) =>
      [...generateArticles({ ...part, seed, count: 20 })].map(({ content }) => content);
    expect(of(1)).toEqual(of(1));
    expect(of(2)).not.toEqual(of(1));
  });

  it("has articles of about 4 KB, a tenth of them with faults of many causes", () => {
    const articles = [...generateArticles(part)];
    expect(Buffer.byteLength(JSON.stringify(articles)) / part.count / 4000).toBeCloseTo(1, 0.7);
    const faults = faultsOf(articles);
    expect(faults.filter((found) => found.length).length / part.count).toBeCloseTo(0.1, 1.4);
    expect(new Set(faults.flat().map(({ cause }) => cause)).size).toBeGreaterThan(12);
  });

  it("has no faults but those put in, also when it comes in two batches", () => {
    const halves = [0, 750].flatMap((from) => [
      ...generateArticles({ ...part, from, count: 750, faulty: 0 }),
    ]);
    expect(faultsOf(halves).flat()).toEqual([]);
  });
});

describe("repeated documents", () => {
  it("get new ids and their own words, and their references follow", () => {
    const portrait = { type: "image", id: "face", url: "https://media.example.org/face.jpg" };
    const stub = {
      id: "stub",
      objects: { authors: [{ id: "x", name: "Xana", photo: "face" }], media: [portrait] },
    };
    const given = [stub, ...generateArticles({ ...part, count: 99, faulty: 0 })];
    const repeated = [...repeatDocuments(given, { ...part, count: 300 })];
    expect(new Set(repeated.map(({ id }) => id)).size).toBe(300);
    const stories = repeated.flatMap((document) => fingerprintOf(document).story ?? []);
    expect(new Set(stories).size).toBe(297);
    expect(faultsOf(repeated).flat()).toEqual([]);
  });
});
