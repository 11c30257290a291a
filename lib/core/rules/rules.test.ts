import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { analyse, analyseBroken } from "@/lib/core/check/analyse";
import { link } from "@/lib/core/check/link";
import { MemorySet } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { stagesOf } from "@/lib/core/check/stages";
import type { Change, Finding, FixOffer, SetLookup } from "@/lib/core/model/types";
import { answerOffer } from "@/lib/core/fixes/answer-offer";
import type { Json } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { describeRule } from "./describe-rule";
import { exampleRecord } from "./example-article";
import { RULES } from "@/lib/core/check/rule-list";
import { auditStep } from "@/lib/core/check/audit-output";
import type { JsonObject } from "@/lib/core/format/json";
import type { BadExample, Example } from "./rule";

type Laid = Map<number, Change[]>;

const recordOf = (value: Json) => ({
  text: JSON.stringify(value),
  value: deepFreeze(structuredClone(value)),
});

function deepFreeze(value: Json): Json {
  if (typeof value === "object" && value !== null)
    Object.values(Object.freeze(value)).forEach((item) => deepFreeze(item ?? null));
  return value;
}

function ownRecord(example: Example) {
  const text = example.given?.source;
  return text ? { text, value: JSON.parse(text) as Json } : recordOf(exampleRecord(example));
}

const subjectOf = (example: Example): number => example.before?.length ?? 0;

/** The findings of the example's own document, among its neighbours and with changes laid over any of them. */
function findingsOf(example: Example, laid: Laid = new Map()): Finding[] {
  const { before = [], after = [], given = {} } = example;
  if (given.text !== undefined) return analyseBroken("It stops short", given.text).findings;
  if (given.sent) {
    const sent = exampleRecord({ ...example, set: { ...example.set, ...given.sent } });
    return auditStep([exampleRecord(example) as JsonObject, sent as JsonObject], () => []);
  }
  const policy = { ...DEFAULT_POLICY, ...example.policy };
  const set = new MemorySet(policy);
  const analyses = [...before.map(recordOf), ownRecord(example), ...after.map(recordOf)].map(
    (record, index) => {
      const analysis = analyse(record, laid.get(index) ?? [], policy);
      set.add(analysis, { file: "example", line: index + 1 });
      return analysis;
    },
  );
  const documentId = subjectOf(example);
  const subject = analyses[documentId]!;
  if (subject.kind === "unreadable" || !example.given) return [...set.results()][documentId]!.findings;
  const lookup: SetLookup = {
    article: (key) => set.article(key),
    namesake: (key) => set.namesake(key),
    object: (key) => set.object(key) && { ...set.object(key)!, deadReason: given.deadMedia?.[key] ?? null },
  };
  return link(
    subject,
    {
      documentId,
      standing: given.standing ?? "current",
      rival: "line 1",
      facts: given.facts,
      ...given.identity,
    },
    lookup,
    policy,
  ).findings;
}

/** Any id will do to re-point a reference, so long as the example's neighbours define it under every type. */
const SPARE = "spare";
const ANSWERS = { "site-address": "old.example.org", id: SPARE, text: "https://example.org/other" };

function withSpares(example: BadExample): BadExample {
  const media = ["image", "video"].map((type) => ({ type, id: SPARE }));
  const taxonomies = ["category", "tag", "system_tag"].map((type) => ({ type, id: SPARE }));
  const spares = { id: SPARE, content: {}, objects: { authors: [{ id: SPARE }], media, taxonomies } };
  return { ...example, after: [...(example.after ?? []), spares] };
}

function lay(example: Example, finding: Finding, offer: FixOffer, times: number): Laid {
  const changes = answerOffer(offer, offer.asks && ANSWERS[offer.asks]);
  const owner = offer.ownerId ?? finding.ownerId ?? subjectOf(example);
  return new Map([[owner, Array.from({ length: times }, () => changes).flat()]]);
}

const loud = (findings: Finding[]): string[] =>
  findings.filter(({ level }) => level !== "note").map(({ rule, pointer }) => `${rule} ${pointer}`);

/** Words of programmers, and of the format, that mean nothing to an editor. */
const JARGON =
  /\b(medium|markup|entity|ASCII|URL|timestamp|taxonomy|mojibake|opaque_data|in the set|relative)\b/i;

it("gives every rule an id of its own", () => {
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
});

describe.each(RULES)("$id", (rule) => {
  it("has help and examples of both kinds", () => {
    const { id, help, good, bad } = describeRule(rule);
    expect(id).toMatch(/^[a-z]+(-[a-z]+)*$/);
    expect(help).toMatch(/\.$/);
    if (rule.level !== "gap") expect(`${rule.title} ${help}`).not.toMatch(JARGON);
    expect(Math.min(good.length, bad.length)).toBeGreaterThan(0);
    for (const { text } of [...good, ...bad]) expect(text).not.toMatch(/undefined|\[object/);
  });

  it.each(rule.good)("passes: $title", (example) => {
    const findings = findingsOf(example);
    expect(findings.filter((finding) => finding.rule === rule.id)).toEqual([]);
    // A gap that has been settled stays listed.
    expect(loud(findings.filter(({ cause }) => !example.policy?.resolutions?.[cause]))).toEqual([]);
  });

  describe.each(rule.bad)("finds: $title", (example) => {
    const own = (findings: Finding[]) => findings.filter((finding) => finding.rule === rule.id);

    it("at its place, and nothing else", () => {
      const findings = findingsOf(example);
      const others = findings.filter(
        ({ rule: id, cause }) =>
          id !== rule.id && !example.also?.includes(id) && !example.policy?.resolutions?.[cause],
      );
      expect(own(findings).map(({ pointer }) => pointer)).toEqual([example.at].flat());
      expect(loud(others)).toEqual([]);
      if (example.cause) expect(own(findings)[0]?.cause).toBe(example.cause);
      for (const { level, message, cause, causeTitle } of own(findings)) {
        expect(level).toBe(rule.level);
        expect(message).toMatch(/^\P{Ll}.*\. .*\.$/su);
        expect(message + causeTitle).not.toMatch(/undefined|\bnull\b|\[object|NaN/);
        expect(message + causeTitle).not.toMatch(/\bblock \d/i);
        if (level !== "gap") expect(`${message} ${causeTitle}`.replace(/“.*?”/gs, "")).not.toMatch(JARGON);
        expect(JSON.stringify(cause + causeTitle + message)).not.toMatch(/\\u0000|\\ud[89a-f]/);
      }
    });

    const offers = own(findingsOf(example)).flatMap((finding) =>
      (finding.fixes ?? []).map((offer) => ({ finding, offer })),
    );

    it.each(offers)("cleared by $offer.kind, once and for all", ({ finding, offer }) => {
      const setting = offer.asks === "id" ? withSpares(example) : example;
      const after = findingsOf(setting, lay(example, finding, offer, 1));
      expect(
        own(after).filter(({ path, cause }) => path === finding.path && cause === finding.cause),
      ).toEqual([]);
      if (offer.safe)
        expect(loud(after).filter((found) => !loud(findingsOf(example)).includes(found))).toEqual([]);
      if (offer.recommended) expect(after.filter(({ rule }) => rule === "output-damage")).toEqual([]);
      expect(offer.after === undefined).toBe(offer.asks !== undefined);
      expect(offer.after).not.toBe(offer.before);

      const fixed = (times: number) =>
        stagesOf(ownRecord(example), lay(example, finding, offer, times).get(subjectOf(example)) ?? []).fixed;
      expect(fixed(2)).toEqual(fixed(1));
      if (offer !== offers[0]?.offer) return;
      for (const [pointer, value] of Object.entries(example.fixed ?? {}))
        expect(valueAt(fixed(1), pointer)).toEqual(value);
    });

    if (example.fixed) it("has the fix that it shows", () => expect(offers).not.toEqual([]));
  });
});

it("lists every rule in the manual", () => {
  const manual = readFileSync("docs/format-and-rules.md", "utf8");
  expect(RULES.map(({ id }) => id).filter((id) => !manual.includes(`| \`${id}\``))).toEqual([]);
});
