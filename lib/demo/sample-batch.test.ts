import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyse } from "@/lib/core/check/analyse";
import { MemorySet } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { coveredFields, FORMAT_FIELDS } from "@/lib/core/format/fields";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import * as vocabulary from "@/lib/core/format/vocabulary";
import { SAMPLE_PAPER } from "./paper";
import { sampleBatch } from "./sample-batch";
import { sampleMediaPath } from "@/lib/core/html/sample-media";

const lines = sampleBatch().trimEnd().split("\n");
const documents = lines.map((line) => JSON.parse(line) as JsonObject);
const analyses = lines.map((text, index) => analyse({ text, value: documents[index]! }, [], DEFAULT_POLICY));

const partsAt = (pointer: string): JsonObject[] =>
  documents.flatMap((document) => valueAt(document, pointer) ?? []).map(asObject);

test("it is forty articles and a stub, and the same every time", () => {
  expect(analyses.map(({ kind }) => kind)).toEqual([...Array<string>(40).fill("article"), "stub"]);
  expect(sampleBatch()).toBe(sampleBatch());
});

test.each([
  ["/content/hero", vocabulary.SHOWN_MEDIA_TYPES],
  ["/content/body", [...vocabulary.BLOCK_TYPES, "poll"]],
  ["/metadata/related", vocabulary.RELATED_TYPES],
  ["/metadata/taxonomies", vocabulary.TAXONOMY_TYPES],
  ["/objects/media", vocabulary.MEDIA_TYPES],
])("it uses every type at %s", (pointer, types) => {
  expect(new Set(partsAt(pointer).map(({ type }) => type))).toEqual(new Set(types));
});

test("it uses every field of the format, and every kind of social link", () => {
  const covered = new Set(
    analyses.flatMap((analysis) => ("coverage" in analysis ? coveredFields(analysis.coverage) : [])),
  );
  expect(FORMAT_FIELDS.filter((field) => !covered.has(field)).map(({ pattern }) => pattern)).toEqual([]);
  const links = partsAt("/objects/authors").flatMap(({ social }) => asList(social));
  expect(new Set(links.map((link) => asObject(link).type))).toEqual(new Set(vocabulary.SOCIAL_TYPES));
});

test("Galley serves all its media itself, except the Flash", () => {
  const paths = partsAt("/objects/media").flatMap(({ url }) => sampleMediaPath(asText(url)) ?? []);
  const publicFolder = join(import.meta.dirname, "../../public");
  expect(paths).toContain("/sample/procissao.svg");
  expect(paths.filter((path) => !existsSync(join(publicFolder, path)))).toEqual(["/sample/ward-map.swf"]);
});

test("it has the planted faults and gaps, and the other articles are clean", () => {
  const set = new MemorySet();
  analyses.forEach((analysis, line) => set.add(analysis, { file: "sample", line }));
  const found = [...set.results()].flatMap(({ id, findings }) =>
    findings.map(({ level, rule }) => `${id?.replace(SAMPLE_PAPER.idPrefix, "")}: ${level} ${rule}`),
  );
  expect(found).toMatchInlineSnapshot(`
    [
      "tram-fares: gap unknown-field",
      "tram-fares: gap table",
      "regatta-result: gap unknown-field",
      "regatta-result: gap embed",
      "market-moves: gap inline-image",
      "cider-harvest: gap shortcode",
      "night-trams: gap unknown-field",
      "night-trams: gap unknown-type",
      "election-count: gap flash",
      "pier-pavilion: gap text-style",
      "pier-pavilion: gap extra-genre",
      "consulado: warning mojibake",
      "consulado: warning duplicate-name",
      "bencao-dos-barcos: error unencoded-url",
      "ferry-replaced: error relative-url",
      "ferry-replaced: warning relative-link",
      "viaduct-reopens: error milliseconds",
      "lido-campaign: error missing-reference",
    ]
  `);
});
