import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it } from "vitest";
import { getCause, listCauses } from "@/lib/api/causes";
import { decideMany } from "@/lib/api/decisions";
import { applyFix, applySafeFixes } from "@/lib/api/fixes";
import { listGaps, settleGaps } from "@/lib/api/gaps";
import { exportBatch } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { stagesOf } from "@/lib/core/check/stages";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { runGalley } from "@/test/galley-process";
import { runJobs } from "@/test/jobs";
import { visibleText } from "@/test/settle";
import { sharedData } from "@/test/shared-data";

const CORPUS = sharedData("corpus");
const FILES = ["cc-labs.ndjson", "open-austin.ndjson", "bitcoin-france.ndjson"];
const developer = apiAs("developer");
const lead = apiAs("lead");

const parse = (ndjson: string): JsonObject[] =>
  ndjson
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const causesOf = async (batch?: string) => (await developer(listCauses, { query: { batch } })).causes;

/** Clears every error and gap as a developer would, and lists each decision that it took. */
async function clear(sites: Map<string, string>): Promise<string[]> {
  const decisions: string[] = [];
  const decide = async (words: string, call: Promise<unknown>): Promise<void> => {
    await call;
    await runJobs();
    decisions.push(words);
  };
  await decide("Apply all safe fixes", developer(applySafeFixes, { body: {} }));
  for (;;) {
    const open = (await developer(listGaps, { query: {} })).gaps.filter(({ settled }) => !settled);
    if (open.length === 0) break;
    const gaps = open.map(({ key, recommended }) => ({ cause: key, resolution: recommended.resolution }));
    const words = open.map(({ title, recommended }) => `${title}: ${recommended.label}`).join("\n  ");
    await decide(
      `Settle ${open.length} gaps as recommended\n  ${words}`,
      developer(settleGaps, { body: { gaps } }),
    );
  }
  // Each file is another site, so relative addresses are resolved batch by batch.
  for (const [batch, answer] of sites) {
    for (const { key } of (await causesOf(batch)).filter(({ level }) => level === "error")) {
      const cause = key === "failed-mapping:inline-image" ? "relative-link" : key;
      const [offer] = (await developer(getCause, { query: { key: cause, batch } })).offers;
      expect(offer, `a fix for ${key}`).toMatchObject({ asks: "site-address" });
      await decide(
        `${cause}: resolve against ${answer}`,
        developer(applyFix, { body: { cause, kind: offer!.kind, answer, batch } }),
      );
    }
  }
  return decisions;
}

async function checked(ndjson: string) {
  const folder = await mkdtemp(path.join(tmpdir(), "galley-"));
  const file = path.join(folder, "export.ndjson");
  await writeFile(file, ndjson);
  const { code, stdout } = await runGalley(["check", file, "--json"]);
  await rm(folder, { recursive: true });
  const { summary, findings } = JSON.parse(stdout);
  const faults = findings.filter(({ level }: { level: string }) => level === "error" || level === "gap");
  return { code, documents: summary.documents, faults };
}

/** The only visible text that the recommended resolutions take out. */
const shortcodesKept = ({ opaque_data }: JsonObject): string[] =>
  asList(asObject(opaque_data).galley_kept)
    .map(asObject)
    .flatMap(({ gap, value }) =>
      String(gap).startsWith("shortcode:") ? [String(value).replace(/\s/g, "")] : [],
    );

/** Where `text` stops being found, letter by letter and in order, in `within`. */
function firstLoss(text: string, within: string): string {
  let at = 0;
  for (let index = 0; index < text.length; index++) {
    at = within.indexOf(text[index]!, at) + 1;
    if (at === 0) return text.slice(Math.max(0, index - 40), index + 40);
  }
  return "";
}

it("takes three real archives to a faultless export in at most 8 decisions", async ({ annotate, skip }) => {
  skip(CORPUS.missing, CORPUS.reason);
  const sites = new Map<string, string>();
  let uploaded = 0;
  for (const file of FILES) {
    const text = await readFile(path.join(CORPUS.path, file), "utf8");
    const documents = parse(text);
    uploaded += documents.length;
    sites.set(
      await uploadAndRead(text, file),
      new URL(String(asObject(documents[0]!.opaque_data).url)).origin,
    );
  }

  const decisions = await clear(sites);
  await annotate(`${decisions.length} decisions:\n${decisions.join("\n")}`);
  expect(decisions.length).toBeLessThanOrEqual(8);
  const left = (await causesOf()).filter(
    ({ level, resolution }) => level === "error" || (level === "gap" && !resolution),
  );
  expect(left).toEqual([]);

  let exported = "";
  for (const id of sites.keys()) {
    await lead(decideMany, { params: { id }, body: { decision: "approve", filter: { state: "pending" } } });
    await lead(signBatch, { params: { id }, body: {} });
    exported += await (await lead(exportBatch, { params: { id }, query: {} })).text();
  }
  expect(await checked(exported)).toEqual({ code: 0, documents: uploaded, faults: [] });

  // Fixes change garbled letters on purpose, so the export is compared with the documents as fixed.
  const ids = (await db().document.findMany({ select: { id: true } })).map(({ id }) => id);
  const fixed = (await loadSources(db(), ids)).map(({ record, changes }) => stagesOf(record, changes).fixed);
  const sent = new Map(parse(exported).map((document) => [document.id, document]));
  expect([sent.size, fixed.length]).toEqual([uploaded, uploaded]);
  const mediaOf = (documents: JsonObject[]) =>
    documents.flatMap(({ objects }) => asList(asObject(objects).media));
  const [before, after] = [mediaOf(fixed), mediaOf([...sent.values()])];
  const losses = fixed.flatMap((source) => {
    const document = sent.get(source.id)!;
    const text = shortcodesKept(document).reduce(
      (rest, code) => rest.replace(code, ""),
      visibleText(source, before),
    );
    const loss = firstLoss(text, visibleText(document, after));
    return loss ? [`${source.id}: ${loss}`] : [];
  });
  expect(losses).toEqual([]);
}, 600_000);
